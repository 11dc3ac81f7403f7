//! Where the user is looking, and in which mode.

use leptos::prelude::*;

use super::readable::Readable;

/// The side panel's pages.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Node,
    Table,
    Methods,
    YourPick,
    Data,
}

#[derive(Clone, Copy, Default)]
pub struct Attention {
    pub tab: Readable<Tab>,
    /// The node that the Node panel describes.
    pub selected: Readable<Option<String>>,
    /// The drawn node that is that one, or stands for it.
    pub highlighted: Readable<Option<String>>,
    /// The drawn node under the pointer, in the tree, the icicle or the table.
    pub hovered: Readable<Option<String>>,
    pub presenting: Readable<bool>,
    pub playing: Readable<bool>,
}

impl Attention {
    pub fn open_tab(self, tab: Tab) {
        self.tab.0.set(tab);
    }

    /// Shows a node in the Node panel.
    pub fn select(self, id: String) {
        self.highlight(Some(id.clone()));
        self.selected.0.set(Some(id));
        self.open_tab(Tab::Node);
    }

    pub fn highlight(self, id: Option<String>) {
        self.highlighted.0.set(id);
    }

    pub fn hover(self, id: Option<String>) {
        self.hovered.0.set(id);
    }

    pub fn present(self, on: bool) {
        self.presenting.0.set(on);
    }

    pub fn play(self, on: bool) {
        self.playing.0.set(on);
    }

    pub(super) fn forget_nodes(self) {
        [self.selected, self.highlighted, self.hovered].iter().for_each(|node| node.0.set(None));
    }
}
