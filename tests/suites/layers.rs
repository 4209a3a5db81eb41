//! The modules of each crate form layers: no module imports one that imports it back.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use itertools::Itertools;
use syn::visit::Visit;

/// A path from a crate's root, such as `search::table`. The root itself has no segments.
type Module = Vec<String>;

/// The paths that one file names.
#[derive(Default)]
struct Source {
    /// Each name that a `use` brings in, with its path.
    bindings: BTreeMap<String, Vec<String>>,
    /// The paths that the code depends on. A re-export is no dependence.
    used: Vec<Vec<String>>,
}

impl Source {
    fn add_use(&mut self, tree: &syn::UseTree, prefix: &[String], is_export: bool) {
        let joined = |ident: &syn::Ident| [prefix, &[ident.to_string()]].concat();
        let (name, path) = match tree {
            syn::UseTree::Path(step) => {
                return self.add_use(&step.tree, &joined(&step.ident), is_export);
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|item| self.add_use(item, prefix, is_export));
            }
            syn::UseTree::Name(leaf) => (leaf.ident.to_string(), joined(&leaf.ident)),
            syn::UseTree::Rename(leaf) => (leaf.rename.to_string(), joined(&leaf.ident)),
            syn::UseTree::Glob(_) => ("*".into(), prefix.to_vec()),
        };
        self.used.extend((!is_export).then(|| path.clone()));
        self.bindings.insert(name, path);
    }
}

impl Visit<'_> for Source {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(&item.tree, &[], !matches!(item.vis, syn::Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.used.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }

    /// Inline modules hold only tests and re-exports.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn read_modules(folder: &Path, module: &[String], sources: &mut BTreeMap<Module, Source>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let child = [module, &[stem.into()]].concat();
        if path.is_dir() {
            read_modules(&path, &child, sources);
            continue;
        }
        let mut source = Source::default();
        source.visit_file(&syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap());
        let is_parent = ["lib", "main", "mod"].contains(&stem);
        sources.insert(if is_parent { module.to_vec() } else { child }, source);
    }
}

/// The module that defines what `path` names in `from`, or `None` if that is in another crate.
fn resolve(sources: &BTreeMap<Module, Source>, from: &[String], path: &[String]) -> Option<Module> {
    let mut module = from.to_vec();
    for (index, segment) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(segment)].concat();
        match (&**segment, sources[&module].bindings.get(segment)) {
            ("crate", _) => module.clear(),
            ("super", _) => drop(module.pop()),
            ("self", _) => {}
            _ if sources.contains_key(&child) => module = child,
            _ if index == 0 => return None,
            (_, Some(bound)) if bound.len() > 1 => return resolve(sources, &module, bound),
            _ => break,
        }
    }
    Some(module)
}

/// The modules that lie on a circle, if paths are cut to `depth` segments.
fn circles(sources: &BTreeMap<Module, Source>, depth: usize) -> BTreeSet<String> {
    let name = |module: &Module| module.iter().take(depth).join("::");
    let mut imports = BTreeSet::new();
    for (module, source) in sources {
        let targets = source.used.iter().filter_map(|path| resolve(sources, module, path));
        imports.extend(targets.map(|target| (name(module), name(&target))));
    }
    imports.retain(|(from, to)| from != to);
    // An import is on no circle unless others lead both into it and out of it.
    loop {
        let (sources, targets): (BTreeSet<_>, BTreeSet<_>) = imports.iter().cloned().unzip();
        if sources == targets {
            return sources;
        }
        imports.retain(|(from, to)| targets.contains(from) && sources.contains(to));
    }
}

#[test]
fn the_only_circle_is_that_a_compound_holds_positions() {
    let mut found = BTreeSet::new();
    for folder in fs::read_dir("../crates").unwrap().map(|entry| entry.unwrap()) {
        let (name, mut sources) = (folder.file_name().into_string().unwrap(), BTreeMap::new());
        read_modules(&folder.path().join("src"), &[], &mut sources);
        // Folders must form layers too.
        for depth in [1, 2, usize::MAX] {
            found.extend(circles(&sources, depth).iter().map(|module| format!("{name}: {module}")));
        }
    }
    assert_eq!(
        Vec::from_iter(found),
        ["position: compound", "position: compound::kinds", "position: list"]
    );
}
