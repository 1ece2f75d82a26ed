//! Tests of what the runtime keeps private. A module is named after the one that it tests.

mod guard;
mod prefilter_filters;
mod prefilter_ladder;
mod prefilter_walk;
mod text_class;
mod text_masks;
mod text_reference;
mod text_step;
mod vector;
mod vector_narrowing;
