//! Compiles the document rows that iterate over matches once more, as streams.

use crate::Row;

/// The source of `STREAMS`: the index of each such row, and a function that makes its stream.
pub fn source(rows: &[Row]) -> String {
    let rows = rows.iter().enumerate();
    let chosen = rows.filter(|(_, row)| row.suite == "documents" && row.model == "FindIter");
    let entry =
        |(index, row): (usize, &Row)| format!("({index}, || stream!({:?})),\n", row.patterns[0]);
    format!(
        "static STREAMS: &[(usize, NewStream)] = &[\n{}];\n",
        String::from_iter(chosen.map(entry))
    )
}
