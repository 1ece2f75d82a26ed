//! The interface around the matchers: its edge cases, panics, formatting and trait impls.

/// Asserts that an expression prints the same whether `$re` is ours or the `regex` crate's.
macro_rules! assert_agrees {
    ($($module:ident,)? $pattern:literal, |$re:ident| $call:expr) => {{
        let $re = inline_regex$(::$module)?::regex!($pattern);
        let ours = format!("{:?}", $call);
        let $re = regex$(::$module)?::regex!($pattern);
        assert_eq!(ours, format!("{:?}", $call), "{} on {:?}", stringify!($call), $pattern);
    }};
}

mod arguments;
mod captures;
#[cfg(feature = "alloc")]
mod replace;
mod search;
mod set;
mod traits;
