//! What a newcomer needs, on one card.

use leptos::prelude::*;

const TOPICS: [(&str, &str); 6] = [
    (
        "What it does",
        "A big hierarchy has too many terms to read. treegist picks the k that best stand for all its weight, and hangs each from the nearest picked term above it.",
    ),
    (
        "The numbers",
        "The percentage beside a name is that whole branch, with everything under it. So are the circle, the line and the bar. Their solid part is what no term drawn further down covers.",
    ),
    (
        "The slider",
        "It sets k, the number of terms. The curve is the detail kept: a weight counts in full at a picked term, and less for each level up to one. Where the curve flattens, more terms add little.",
    ),
    (
        "Greedy and Optimal",
        "Greedy adds one term at a time and keeps the others. Optimal finds the best set for each k.",
    ),
    (
        "Steering",
        "Click a term for its details, and double-click to see only its branch. Pin forces it in. Exclude keeps it out, and its weight goes to a term above. Drop removes the branch and its weight.",
    ),
    (
        "Your own data",
        "Drop files anywhere, or paste a table: a spreadsheet, a taxonomic profile, an ontology with counts, a tree. They never leave your browser.",
    ),
];

#[component]
pub fn Help() -> impl IntoView {
    view! {
        <button type="button" popovertarget="help">
            "Help"
        </button>
        <div class="menu" id="help" popover="auto" tabindex="0" role="group" aria-label="Help">
            {TOPICS.map(|(topic, text)| view! { <p><b>{topic}". "</b>{text}</p> })}
        </div>
    }
}
