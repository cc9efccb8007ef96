//! The manual.

// The first definition of a link counts, so those of `manual-links.md` take the place of the file names
// at the end of each page. Rustdoc copies no pictures, so a line of text stands for each.
macro_rules! pages {
    ($($(#[$condition:meta])? $name:ident $file:literal,)*) => {$(
        $(#[$condition])?
        #[doc = include_str!("manual-links.md")]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $name {}
    )*};
}

pages! {
    choosing "choosing.md",
    command "command.md",
    embedded "embedded.md",
    families "families.md",
    own_tables "own-tables.md",
    paper "paper.md",
    parallel "parallel.md",
    performance "performance.md",
    quality "quality.md",
    // One of its examples needs the feature.
    #[cfg(any(feature = "generator", not(doctest)))] using "using.md",
    rules "rules.md",
    standards "standards.md",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
