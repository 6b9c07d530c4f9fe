//! Where results go, checked before the work that makes them.

use std::fs;
use std::io::Write;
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
    let is_output = |input: &Path| input.is_file() && same_file::is_same_file(input, output).unwrap_or(false);
    if output.is_file() && inputs.iter().any(|input| is_output(input.as_ref())) {
        return refuse("is an input of this command, and would be overwritten".into());
    }
    // Opening a pipe would wait for its reader, and closing it again would end what that reads.
    if output.exists() && !output.is_file() {
        return Ok(());
    }
    if output.is_file() {
        return fs::File::options()
            .append(true)
            .open(output)
            .map(drop)
            .or_else(|cause| refuse(format!("cannot write it: {}", cause.kind())));
    }
    let folder_of = |path: &Path| Path::new(".").join(path.parent().unwrap_or(path));
    let target = fs::read_link(output).map_or(output.to_owned(), |target| folder_of(output).join(target));
    if !folder_of(&target).exists() {
        return refuse("cannot write in its folder: there is none of that name".into());
    }
    tempfile::tempfile_in(folder_of(&target))
        .map(drop)
        .or_else(|cause| refuse(format!("cannot write in its folder: {}", cause.kind())))
}

/// Keeps results that could not be printed in a new file.
pub fn keep_unprinted(text: &str) -> std::io::Result<PathBuf> {
    fs::create_dir_all(DEFAULT_FOLDER)?;
    let (mut file, path) =
        tempfile::Builder::new().prefix("unprinted-").suffix(".json").tempfile_in(DEFAULT_FOLDER)?.keep()?;
    file.write_all(text.as_bytes()).map(|()| path)
}

/// A word as a shell needs it, for commands that the user may paste.
pub fn shell_word(word: impl AsRef<std::ffi::OsStr>) -> String {
    let word = word.as_ref().to_string_lossy();
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./,:=+@%".contains(c));
    if is_plain { word.into_owned() } else { format!("'{}'", word.replace('\'', "'\\''")) }
}
