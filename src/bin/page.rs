//! The page.

fn main() {
    treegist::page_main();
}
