//! A partition of states that can be refined in time proportional to the states marked.

/// Each block is a range of `members`, with its marked states at the front.
pub(super) struct Partition {
    members: Vec<u32>,
    position: Vec<u32>,
    pub block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    first_unmarked: u32,
    end: u32,
}

/// The block of a state that is not in the partition.
pub(super) const NO_BLOCK: u32 = u32::MAX;

impl Partition {
    /// Puts `members`, which are some of the states below `keys.len()`, in a block for each key.
    pub(super) fn by_key(mut members: Vec<u32>, keys: &[usize]) -> Self {
        members.sort_by_key(|&state| keys[state as usize]);
        let (mut position, mut block_of) = (vec![0; keys.len()], vec![NO_BLOCK; keys.len()]);
        let mut blocks = Vec::new();
        let mut end = 0;
        for group in members.chunk_by(|&a, &b| keys[a as usize] == keys[b as usize]) {
            let start = end;
            for &state in group {
                position[state as usize] = end;
                block_of[state as usize] = blocks.len() as u32;
                end += 1;
            }
            blocks.push(Block { start, first_unmarked: start, end });
        }
        Self { members, position, block_of, blocks, touched: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.members[start as usize..end as usize]
    }

    /// Splits each block that `states` cuts across. The smaller half gets the next free number.
    /// No state may occur twice.
    pub(super) fn refine(&mut self, mut states: &[u32]) {
        let (members, position) = (&mut self.members[..], &mut self.position[..]);
        let (block_of, blocks) = (&mut self.block_of[..], &mut self.blocks[..]);
        while let [state, rest @ ..] = states {
            states = rest;
            let number = block_of[*state as usize];
            let block = &mut blocks[number as usize];
            if block.end - block.start == 1 {
                continue;
            } else if block.first_unmarked == block.start {
                self.touched.push(number);
            }
            let (from, to) = (position[*state as usize], block.first_unmarked);
            let displaced = members[to as usize];
            (members[from as usize], position[displaced as usize]) = (displaced, from);
            (members[to as usize], position[*state as usize]) = (*state, to);
            block.first_unmarked += 1;
        }

        while let Some(number) = self.touched.pop() {
            let Block { start, first_unmarked: middle, end } = self.blocks[number as usize];
            let (marked, unmarked) = ((start, middle), (middle, end));
            let (smaller, larger) =
                if middle - start <= end - middle { (marked, unmarked) } else { (unmarked, marked) };
            let block = |(start, end)| Block { start, first_unmarked: start, end };
            self.blocks[number as usize] = block(larger);
            if smaller.0 < smaller.1 {
                for &state in &members[smaller.0 as usize..smaller.1 as usize] {
                    block_of[state as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(block(smaller));
            }
        }
    }
}
