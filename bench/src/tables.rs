//! Prints each row as it is run, and then the Markdown tables of `docs/performance.md`.

use crate::peers::PEERS;
use crate::race::Outcome;

/// A pattern longer than this would not fit a table.
const LONGEST_SHOWN: usize = 70;

pub fn print_heading(suite: &str) {
    let peers = PEERS.iter().map(|peer| peer.name).chain(["fastest peer"]);
    println!("\n{suite:54}{:>16}{}", "ours", columns(peers));
}

pub fn print_row(outcome: &Outcome) {
    let Outcome { case, speed, .. } = outcome;
    let model = case.model.call();
    println!("{:40}{model:14}{speed:>16}{}", case.name, columns(means(&[outcome])));
}

pub fn print_means(outcomes: &[Outcome]) {
    println!("{:70}{}", "geometric mean", columns(means(&Vec::from_iter(outcomes))));
}

/// The means of each suite, and of its halves if it compares two ways of calling.
pub fn summary(outcomes: &[Outcome]) {
    print_header(&["Suite", "Rows"]);
    let print = |label: &str, rows: &[&Outcome]| {
        println!("| {label} | {} | {} |", rows.len(), means(rows).join(" | "));
    };
    for suite in outcomes.chunk_by(|a, b| a.case.suite == b.case.suite) {
        let mut rows = Vec::from_iter(suite);
        print(&format!("`{}`", suite[0].case.suite), &rows);
        rows.sort_by_key(|outcome| outcome.case.model as u8);
        let models = Vec::from_iter(rows.chunk_by(|a, b| a.case.model == b.case.model));
        if models.len() == 2 && models.iter().all(|rows| rows.len() > 2) {
            for rows in models {
                print(&format!("… with `{}`", rows[0].case.model.call()), rows);
            }
        }
    }
}

/// The rows in which some peer is faster, the worst first.
pub fn losses(outcomes: &[Outcome]) {
    let mut lost = Vec::from_iter(outcomes.iter().filter(|outcome| to_fastest(outcome) < 1.0));
    lost.sort_by(|a, b| to_fastest(a).total_cmp(&to_fastest(b)));
    print_header(&["Row", "Pattern"]);
    for outcome in lost {
        let Outcome { case, .. } = outcome;
        let pattern = match case.patterns {
            [one] if one.len() <= LONGEST_SHOWN => format!("`{}`", one.replace('|', r"\|")),
            [one] => format!("{} bytes long", one.len()),
            set => format!("A set of {}", set.len()),
        };
        let ratios = means(&[outcome]).join(" | ");
        println!("| `{}/{}` | {pattern} | {ratios} |", case.suite, case.name);
    }
}

fn print_header(first: &[&str]) {
    let titles = [first, &PEERS.map(|peer| peer.name), &["The fastest of them"]].concat();
    println!("\n| {} |\n|{}", titles.join(" | "), " --- |".repeat(titles.len()));
}

fn columns(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    cells.into_iter().map(|cell| format!("{:>14}", cell.as_ref())).collect()
}

fn to_fastest(outcome: &Outcome) -> f64 {
    outcome.ratios.into_iter().flatten().fold(f64::INFINITY, f64::min)
}

/// The mean ratio to each peer, and to the fastest peer of each row.
fn means(outcomes: &[&Outcome]) -> Vec<String> {
    let to_peer = |peer: usize| mean(outcomes.iter().filter_map(|outcome| outcome.ratios[peer]));
    let to_fastest = mean(outcomes.iter().map(|outcome| to_fastest(outcome)));
    (0..PEERS.len()).map(to_peer).chain([to_fastest]).collect()
}

fn mean(ratios: impl Iterator<Item = f64>) -> String {
    let logarithms = Vec::from_iter(ratios.map(f64::ln));
    if logarithms.is_empty() {
        return "-".into();
    }
    match (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp() {
        mean @ 10.0.. => format!("{mean:.0}×"),
        mean @ 1.0.. => format!("{mean:.1}×"),
        mean => format!("{mean:.2}×"),
    }
}
