//! The layout that `docs/architecture.md` describes.

// The command's source, compiled outside the library, where only public items resolve.
#[allow(dead_code)]
#[path = "../../src/cli/mod.rs"]
mod cli;
mod imports;
mod sources;

use cmcs::*;
