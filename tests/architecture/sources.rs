//! Reads the library's modules and their `use` lines, as rustfmt writes them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// Such as `["tune", "space", "genome"]`. The crate's root is empty.
pub type ModulePath = Vec<String>;

/// Each module's code, without its comments and its tests.
pub struct Sources(pub BTreeMap<ModulePath, String>);

impl Sources {
    pub fn read() -> Self {
        let mut sources = Self(BTreeMap::new());
        sources.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
        sources
    }

    fn add(&mut self, folder: &Path, parent: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let mut module = parent.to_vec();
            match name {
                "tests" | "testing" | "main" => continue,
                "mod" | "lib" => {}
                _ => module.push(name.to_owned()),
            }
            if path.is_dir() {
                self.add(&path, &module);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let text = fs::read_to_string(&path).unwrap();
                let code = text
                    .lines()
                    .take_while(|line| *line != "mod tests {")
                    .filter(|line| !line.trim().starts_with("//"));
                self.0.insert(module, code.map(|line| format!("\n{line}")).collect());
            }
        }
    }

    /// The modules that define what this one imports or names by a path, with re-exports followed.
    pub fn imports(&self, module: &[String]) -> Vec<ModulePath> {
        let code = &self.0[module];
        let inline = code.match_indices("crate::").filter_map(|(start, _)| {
            let path = code[start..].split(|c: char| !(c.is_alphanumeric() || "_:".contains(c))).next()?;
            (!path.ends_with("::")).then(|| path.to_owned())
        });
        let paths = paths_after(code, "\nuse ").into_iter().chain(inline);
        paths.filter_map(|path| self.home(module, &path)).filter(|home| home != module).collect()
    }

    /// Where the item is defined that `path` names in `from`. `None` if that is in another crate.
    fn home(&self, from: &[String], path: &str) -> Option<ModulePath> {
        let mut module = from.to_vec();
        for (position, name) in path.split("::").enumerate() {
            let child = [&module[..], &[name.to_owned()]].concat();
            match name {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if position == 0 => return None,
                _ => {
                    let exports = ["\npub use ", "\npub(crate) use "].map(|start| paths_after(&self.0[&module], start));
                    let export = exports.concat().into_iter().find(|export| export.ends_with(&format!("::{name}")));
                    return export.map_or(Some(module.clone()), |export| self.home(&module, &export));
                }
            }
        }
        Some(module)
    }
}

/// The paths of the statements that begin with `start`, with a list in braces spelled out.
fn paths_after(code: &str, start: &str) -> Vec<String> {
    let paths = |rest: &str| {
        let tree: String = rest[..rest.find(';').unwrap()].split_whitespace().collect();
        let Some((head, list)) = tree.split_once('{') else { return vec![tree] };
        assert!(!list.contains('{'), "write `{tree}` without nested braces");
        list.trim_end_matches([',', '}']).split(',').map(|name| format!("{head}{name}")).collect()
    };
    code.split(start).skip(1).flat_map(paths).collect()
}
