//! The selected nodes as a table, which is also the picture's accessible form.

use leptos::prelude::*;

use crate::collections::order::sort_by;
use crate::model::Pick;
use crate::text::{compact, grouped, percent};
use crate::ui::state::State;
use crate::ui::views::widgets::swatch;

const COLUMNS: [&str; 4] = ["Node", "Share", "Branch", "Stands for"];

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
        let Some(drawn) = state.shown.drawn.get() else { return Vec::new() };
        let picks = &drawn.summary.picks;
        let rows = picks.iter().map(|Pick { node, place }| TableRow {
            id: node.id.clone(),
            name: node.name(),
            under: place.parent.map(|parent| format!("under {}", picks[parent].node.name())).unwrap_or_default(),
            branch: node.main_branch,
            numbers: [node.branch / drawn.summary.total_weight, node.branch, place.represents],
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
                class:hovered=move || state.attention.hovered.get().as_ref() == Some(&*id.read_value())
                on:pointerenter=move |_| state.attention.hover(Some(id.get_value()))
                on:pointerleave=move |_| state.attention.hover(None)
            >
                <th scope="row">
                    {swatch(row.branch)}
                    <button type="button" class="link" on:click=move |_| state.attention.select(id.get_value())>
                        {row.name}
                    </button> " "<small>{row.under}</small>
                </th>
                <td>{percent(row.numbers[0])}</td>
                {row.numbers[1..].iter().map(|&number| view! { <td title=grouped(number)>{compact(number)}</td> }).collect_view()}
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
            "Share and branch: the node with all below it. Stands for: the part of that which no selected node under it covers."
        </p>
    }
}
