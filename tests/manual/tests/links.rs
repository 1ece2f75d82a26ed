//! Every link in the manual leads to a file, and to a heading if it names one.

use std::fs;
use std::path::{Path, PathBuf};

use inline_regex::{captures_iter, regex};

/// The page without its blocks of code, in which brackets and `#` mean something else.
fn prose(page: &Path) -> String {
    let text = fs::read_to_string(page).unwrap();
    regex!(r"(?ms)^```.*?^```").replace_all(&text, "").into_owned()
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let text = prose(page);
    captures_iter!(r"(?m)^#+ (.*)", &text).any(|heading| {
        regex!(r"[^\w -]").replace_all(heading, "").replace(' ', "-").to_lowercase() == anchor
    })
}

#[test]
fn every_link_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs.filter(|path| path.extension().unwrap() == "md").collect();
    pages.push(root.join("README.md"));

    let (mut links, mut broken) = (0, Vec::new());
    for page in &pages {
        let text = regex!("`[^`\n]*`").replace_all(&prose(page), "").into_owned();
        for (file, anchor) in captures_iter!(r"\]\(([^#)]*)(?:#([^)]*))?\)", &text) {
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            if !target.exists() || anchor.is_some_and(|anchor| !has_heading(&target, anchor)) {
                broken.push(format!("{}: {file}#{}", page.display(), anchor.unwrap_or_default()));
            }
            links += 1;
        }
    }
    assert!(links > pages.len() && broken.is_empty(), "of {links} links: {broken:#?}");
}
