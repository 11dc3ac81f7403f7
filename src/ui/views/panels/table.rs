//! The selected nodes as a table, which is also the picture's accessible form.

use leptos::prelude::*;

use crate::collections::order::sort_by;
use crate::text::{compact, grouped};
use crate::ui::store::State;
use crate::ui::views::widgets::swatch;

const COLUMNS: [&str; 4] = ["Node", "Stands for", "Own", "Skips"];

#[derive(Clone, PartialEq)]
struct TableRow {
    id: String,
    name: String,
    under: String,
    branch: Option<usize>,
    numbers: [f64; 3],
}

#[component]
pub fn TablePanel(state: State) -> impl IntoView {
    // The column, and whether it falls.
    let order = RwSignal::new((1usize, true));
    let rows = Memo::new(move |_| {
        let Some(drawn) = state.drawn.get() else { return Vec::new() };
        let card = |at: usize| &drawn.solution.cards[drawn.summary.nodes[at].stop];
        let rows = drawn.summary.nodes.iter().enumerate().map(|(at, node)| TableRow {
            id: card(at).id.clone(),
            name: card(at).name(),
            under: node.parent.map(|parent| format!("under {}", card(parent).name())).unwrap_or_default(),
            branch: card(at).branch,
            numbers: [node.represents, node.weight, node.skipped.into()],
        });
        let (mut rows, (column, falling)): (Vec<TableRow>, _) = (rows.collect(), order.get());
        sort_by(&mut rows, |one, other| {
            let rising = match column.checked_sub(1) {
                Some(number) => one.numbers[number].total_cmp(&other.numbers[number]),
                None => one.name.to_lowercase().cmp(&other.name.to_lowercase()),
            };
            if falling { rising.reverse() } else { rising }
        });
        rows
    });
    let heading = move |(at, name): (usize, &'static str)| {
        let sorted = move || {
            Some(order.get())
                .filter(|order| order.0 == at)
                .map(|order| if order.1 { "descending" } else { "ascending" })
        };
        let sort = move |_| order.update(|order| *order = (at, if order.0 == at { !order.1 } else { at > 0 }));
        view! {
            <th scope="col" aria-sort=sorted>
                <button type="button" class="link" on:click=sort>
                    {name}
                </button>
            </th>
        }
    };
    let line = move |row: TableRow| {
        let id = StoredValue::new(row.id);
        view! {
            <tr
                class:hovered=move || state.hovered.read().as_ref() == Some(&*id.read_value())
                on:pointerenter=move |_| state.hovered.set(Some(id.get_value()))
                on:pointerleave=move |_| state.hovered.set(None)
            >
                <th scope="row">
                    {swatch(row.branch)}
                    <button type="button" class="link" on:click=move |_| state.select(id.get_value())>
                        {row.name}
                    </button> " "<small>{row.under}</small>
                </th>
                {row.numbers.map(|number| view! { <td title=grouped(number)>{compact(number)}</td> })}
            </tr>
        }
    };
    view! {
        <table class="nodes" aria-label="The selected nodes">
            <thead>
                <tr>{COLUMNS.into_iter().enumerate().map(heading).collect_view()}</tr>
            </thead>
            <tbody>{move || rows.get().into_iter().map(line).collect_view()}</tbody>
        </table>
        <p class="aside">
            "Stands for: the weight to which it is the nearest selected ancestor. Skips: the levels that its edge passes over."
        </p>
    }
}
