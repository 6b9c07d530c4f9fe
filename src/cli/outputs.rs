//! Where results go, checked before the work that makes them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Error, Result};

/// Holds the results of commands that were given no `--out`.
pub const DEFAULT_FOLDER: &str = "cmcs-runs";

/// Refuses an output file that cannot be written, or that is one of the command's inputs.
pub fn check_file(output: &Path, inputs: &[impl AsRef<Path>]) -> Result<()> {
    let refuse = |problem: String| Err(Error::input(problem, "choose another file with -o").at(output.display()));
    if output.is_dir() || output.file_name().is_none() || output.to_string_lossy().ends_with(std::path::is_separator) {
        return refuse("is a folder, not a file".into());
    }
    match fs::canonicalize(output) {
        Ok(real) if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == real)) => {
            refuse("is an input of this command, and would be overwritten".into())
        }
        _ if output.exists() && !output.is_file() => Ok(()),
        _ => tempfile::tempfile_in(output.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new(".")))
            .map(drop)
            .or_else(|cause| refuse(format!("cannot write in its folder: {}", cause.kind()))),
    }
}

/// A word as a shell needs it, for commands that the user may paste.
pub fn shell_word(word: impl AsRef<std::ffi::OsStr>) -> String {
    let word = word.as_ref().to_string_lossy();
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./,:=+@%".contains(c));
    if is_plain { word.into_owned() } else { format!("'{}'", word.replace('\'', "'\\''")) }
}

/// The program's name, as the user would type it.
pub fn program() -> String {
    let path = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    shell_word(path.file_stem().unwrap_or("cmcs".as_ref()))
}
