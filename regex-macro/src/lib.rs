//! The pattern compiler behind `inline-regex`.
