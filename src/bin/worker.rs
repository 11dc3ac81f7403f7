//! The page's worker. Its script calls the engine's exports, which this links in.

use treegist as _;

fn main() {}
