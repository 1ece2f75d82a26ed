//! Draws the ratios as bars on a logarithmic scale, growing left or right from "equally fast".

use crate::peers::PEERS;
use crate::race::Outcome;

const COLOURS: [&str; PEERS.len()] = ["#0072b2", "#009e73", "#e69f00"];
const WIDTH: usize = 860;
const TOP: usize = 70;
const ROW: usize = 22;
const BAR: usize = 9;
const LABELS_END: f64 = 230.0;
const DOUBLING: f64 = 60.0;

/// The ends of the scale, as powers of two. A bar stops there; its figure is still exact.
const SCALE: (i32, i32) = (-3, 6);

fn x(ratio: f64) -> f64 {
    let (low, high) = (f64::from(SCALE.0), f64::from(SCALE.1));
    LABELS_END + 30.0 + (ratio.log2().clamp(low, high) - low) * DOUBLING
}

fn text(x: f64, y: usize, attributes: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x:.0}' y='{y}' {attributes}>{text}</text>\n")
}

/// The chart as an SVG document.
pub fn draw(outcomes: &[Outcome]) -> String {
    let (mut rows, mut y) = (String::new(), TOP);
    for suite in outcomes.chunk_by(|a, b| a.case.suite == b.case.suite) {
        rows +=
            &text(LABELS_END, y + 15, "text-anchor='end' font-weight='bold'", suite[0].case.suite);
        y += ROW;
        for outcome in suite {
            rows += &row(outcome, y);
            y += ROW;
        }
    }
    let height = y + 10;
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{}{}{rows}</svg>\n",
        legend(),
        grid(y)
    )
}

fn legend() -> String {
    let mut svg =
        text(10.0, 22, "font-size='15'", "How many times as fast inline-regex is, compared with");
    for (index, (peer, colour)) in PEERS.iter().zip(COLOURS).enumerate() {
        let left = 460.0 + 120.0 * index as f64;
        svg += &format!("<rect x='{left}' y='11' width='12' height='12' fill='{colour}'/>\n");
        svg += &text(left + 17.0, 22, "font-size='15'", peer.name);
    }
    svg
}

fn grid(bottom: usize) -> String {
    let line = |power| {
        let (ratio, colour) = (2_f64.powi(power), if power == 0 { "black" } else { "#ddd" });
        let label = text(x(ratio), TOP - 8, "text-anchor='middle'", &format!("{ratio}×"));
        format!("{label}<path d='M{:.0} {TOP}V{bottom}' stroke='{colour}'/>\n", x(ratio))
    };
    (SCALE.0..=SCALE.1).map(line).collect()
}

fn row(outcome: &Outcome, y: usize) -> String {
    let mut svg = text(LABELS_END, y + 13, "text-anchor='end'", outcome.case.name);
    let bars = outcome
        .ratios
        .into_iter()
        .zip(COLOURS)
        .filter_map(|(ratio, colour)| Some((ratio?, colour)));
    for (index, (ratio, colour)) in bars.enumerate() {
        let (left, right, top) = (x(ratio.min(1.0)), x(ratio.max(1.0)), y + index * BAR);
        svg += &format!(
            "<rect x='{left:.1}' y='{top}' width='{:.1}' height='{BAR}' fill='{colour}'/>\n",
            right - left
        );
        svg += &text(right + 4.0, top + BAR - 1, "font-size='9'", &format!("{ratio:.2}"));
    }
    svg
}
