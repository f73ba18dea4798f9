//! Seeded entries of a Beancount ledger, all of one shape, so that a processor foresees most branches.

use super::Corpus;
use super::words::pick;

const ACCOUNTS: [&str; 4] =
    ["Expenses:Food:Groceries", "Expenses:Home:Rent", "Expenses:Travel:Train", "Liabilities:Card:Visa"];

/// About 20 kB of dates, amounts and qualified names.
pub fn corpus() -> Corpus {
    let mut rng = fastrand::Rng::with_seed(1975);
    let entry = |_| {
        let date = format!("2025-{:02}-{:02}", rng.u8(1..=12), rng.u8(1..=28));
        let (account, amount) =
            (pick(&mut rng, &ACCOUNTS), format!("{}.{:02}", rng.u8(10..100), rng.u8(..100)));
        format!("{date} * \"Payment\"\n  {account}  {amount} USD\n  Assets:Bank:Checking  -{amount} USD\n\n")
    };
    Corpus::single("ledger", (0..210).map(entry).collect())
}
