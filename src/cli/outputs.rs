//! Where results go, checked before the work that makes them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::files;

/// Holds the results of commands that were given no `--out`.
pub const DEFAULT_FOLDER: &str = "cmcs-runs";

/// Makes the first of `cmcs-runs/STEM-1`, `cmcs-runs/STEM-2` and so on that does not exist.
pub fn fresh_folder(stem: &str) -> Result<PathBuf> {
    let unusable = |cause| {
        Error::input(format!("cannot make a folder here: {cause}"), "choose a folder with --out").at(DEFAULT_FOLDER)
    };
    fs::create_dir_all(DEFAULT_FOLDER).map_err(unusable)?;
    let mut number = 1;
    loop {
        let path = Path::new(DEFAULT_FOLDER).join(format!("{stem}-{number}"));
        match fs::create_dir(&path) {
            Err(cause) if cause.kind() == std::io::ErrorKind::AlreadyExists => number += 1,
            made => return made.map(|()| path).map_err(unusable),
        }
    }
}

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
        _ => tempfile::tempfile_in(files::folder_of(output))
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
