//! This Bloom filter rules out most absent hashes without a table. It takes one byte for each hash,
//! and about one miss in twenty-five passes for a hit.

pub struct BloomFilter(Box<[u64]>);

impl BloomFilter {
    pub fn with_capacity(hashes: usize) -> Self {
        Self(vec![0; hashes / 8 + 1].into())
    }

    pub fn insert(&mut self, hash: u64) {
        let (word, bits) = self.place(hash);
        self.0[word] |= bits;
    }

    pub fn may_hold(&self, hash: u64) -> bool {
        let (word, bits) = self.place(hash);
        self.0[word] & bits == bits
    }

    /// All of a hash's bits are in one word, so that asking costs one read. The lowest byte is
    /// not used, since facts keep flags there.
    fn place(&self, hash: u64) -> (usize, u64) {
        let word = ((hash >> 32) * self.0.len() as u64) >> 32;
        let bit = |shift: u32| 1 << (hash >> shift & 63);
        (word as usize, bit(8) | bit(14) | bit(20))
    }
}
