//! The distinct words of a hierarchy's names, numbered from 0.

use hashbrown::HashTable;

use crate::collections::Strings;
use crate::matching::names::hash;

#[derive(Default)]
pub struct Vocabulary {
    words: Strings,
    table: HashTable<u32>,
}

impl Vocabulary {
    pub fn add(&mut self, word: &str) -> u32 {
        self.find(word).unwrap_or_else(|| {
            let number = self.words.push(word);
            self.table.insert_unique(hash(word), number, |&other| hash(self.words.get(other)));
            number
        })
    }

    pub fn find(&self, word: &str) -> Option<u32> {
        self.table.find(hash(word), |&number| self.get(number) == word).copied()
    }

    pub fn get(&self, number: u32) -> &str {
        self.words.get(number)
    }

    pub fn words(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.words.count() as u32).map(|number| self.get(number))
    }
}
