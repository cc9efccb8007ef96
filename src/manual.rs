//! The manual. Its pictures are in the repository's `docs` folder.

// The first definition of a link counts, so those of `manual-links.md` take the place of the file names
// at the end of each page.
macro_rules! pages {
    ($($name:ident $file:literal,)*) => {$(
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
    formulas "formulas.md",
    own_tables "own-tables.md",
    paper "paper.md",
    parallel "parallel.md",
    performance "performance.md",
    quality "quality.md",
    rules "rules.md",
    standards "standards.md",
    streams "streams.md",
    using "using.md",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
