//! A set of names.

/// Names in alphabetical order, each once.
#[derive(Clone, Default)]
pub struct Words(Vec<String>);

impl Words {
    pub fn contains(&self, word: &str) -> bool {
        self.search(word).is_ok()
    }

    pub fn insert(&mut self, word: String) {
        if let Err(at) = self.search(&word) {
            self.0.insert(at, word);
        }
    }

    pub fn remove(&mut self, word: &str) {
        if let Ok(at) = self.search(word) {
            self.0.remove(at);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> std::slice::Iter<'_, String> {
        self.0.iter()
    }

    fn search(&self, word: &str) -> Result<usize, usize> {
        self.0.binary_search_by(|known| known.as_str().cmp(word))
    }
}
