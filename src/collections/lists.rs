//! Many short lists in two allocations.

use std::ops::Range;

/// Lists, numbered from 0.
#[derive(Debug, Clone, Default)]
pub struct Lists<T = u32> {
    items: Vec<T>,
    places: Vec<Range<u32>>,
}

impl<T: Copy + Default> Lists<T> {
    /// `count` empty lists.
    pub fn new(count: usize) -> Lists<T> {
        Lists { items: Vec::new(), places: vec![0..0; count] }
    }

    /// For each key below `count`, its values in the order given.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Lists<T> {
        let mut places = vec![0..0; count];
        pairs.clone().for_each(|(key, _)| places[key as usize].end += 1);
        let mut start = 0;
        for place in &mut places {
            start += std::mem::replace(place, start..start).end;
        }
        let mut items = vec![T::default(); start as usize];
        pairs.for_each(|(key, value)| {
            let end = &mut places[key as usize].end;
            items[*end as usize] = value;
            *end += 1;
        });
        Lists { items, places }
    }

    pub fn count(&self) -> usize {
        self.places.len()
    }

    pub fn get(&self, list: usize) -> &[T] {
        let Range { start, end } = self.places[list];
        &self.items[start as usize..end as usize]
    }

    pub fn set(&mut self, list: usize, items: impl IntoIterator<Item = T>) -> &mut [T] {
        let start = self.items.len();
        self.items.extend(items);
        self.places[list] = start as u32..self.items.len() as u32;
        &mut self.items[start..]
    }

    pub fn push(&mut self, items: impl IntoIterator<Item = T>) {
        self.places.push(0..0);
        self.set(self.count() - 1, items);
    }

    /// Frees the space of all lists. Each must be set again before it is read.
    pub fn clear(&mut self) {
        self.items.clear();
    }
}

impl Lists {
    /// For each number below `limit`, the lists that hold it, in rising order.
    pub fn inverted(&self, limit: usize) -> Lists {
        let pairs = (0..self.count()).flat_map(|list| self.get(list).iter().map(move |&item| (item, list as u32)));
        Lists::grouped(limit, pairs)
    }
}
