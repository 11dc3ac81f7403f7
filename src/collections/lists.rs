//! Many short lists of numbers in two allocations.

/// Lists, numbered from 0 in the order pushed.
pub struct Lists {
    bounds: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    pub fn new() -> Lists {
        Lists { bounds: vec![0], items: Vec::new() }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.items.extend(list);
        self.bounds.push(self.items.len() as u32);
    }

    pub fn count(&self) -> u32 {
        self.bounds.len() as u32 - 1
    }

    pub fn get(&self, list: u32) -> &[u32] {
        &self.items[self.bounds[list as usize] as usize..self.bounds[list as usize + 1] as usize]
    }

    /// For each number below `limit`, the lists that hold it, in rising order.
    pub fn inverted(&self, limit: usize) -> Lists {
        let mut bounds = vec![0; limit + 1];
        for &item in &self.items {
            bounds[item as usize + 1] += 1;
        }
        for item in 0..limit {
            bounds[item + 1] += bounds[item];
        }
        let mut next = bounds.clone();
        let mut items = vec![0; self.items.len()];
        for list in 0..self.count() {
            for &item in self.get(list) {
                items[next[item as usize] as usize] = list;
                next[item as usize] += 1;
            }
        }
        Lists { bounds, items }
    }
}
