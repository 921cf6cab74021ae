//! Reads the files, follows `import` and `tokenVocab`, and joins all into one list of rules.

use crate::ast::{is_token, File, Kind, Rule};
use crate::grammar::Antlr;
use crate::notes::Notes;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// A whole ANTLR grammar.
pub struct Source {
    pub name: String,
    pub ignore_case: bool,
    pub lexer_rules: Vec<Rule>,
    pub parser_rules: Vec<Rule>,
}

struct Loaded {
    path: PathBuf,
    file: File,
}

pub fn load(paths: &[PathBuf], notes: &mut Notes) -> Result<Source, String> {
    let files = read_with_dependencies(paths)?;
    let is_imported = |name| files.iter().any(|other| other.file.imports.contains(name));
    let roots: Vec<_> = files.iter().filter(|loaded| !is_imported(&loaded.file.name)).collect();
    let root = |unless: Kind, what: &str| {
        let mut found = roots.iter().filter(|loaded| loaded.file.kind != unless);
        match (found.next(), found.next()) {
            (Some(a), Some(b)) => Err(format!("error: {} and {} are both {what}; give one", a.file.name, b.file.name)),
            (first, _) => Ok(first.copied()),
        }
    };
    let parser = root(Kind::Lexer, "parsers")?;
    let lexer = root(Kind::Parser, "lexers")?.ok_or("error: there is no lexer; give its file too")?;
    if lexer.file.kind == Kind::Lexer && lexer.file.options.get("superClass").is_some()
        || lexer.file.code.iter().any(|code| code.contains("nextToken") || code.contains("emit"))
    {
        notes.lose_in_file(
            &lexer.path,
            "the lexer has code of its own, which may add or change tokens; \
             for blocks write `indentation`, and for anything else a lexer that feeds `#[input(Token)]`",
        );
    }

    let (mut rules, mut seen) = (Vec::new(), HashSet::new());
    for root in [lexer].into_iter().chain(parser) {
        gather(&root.file, &files, &mut seen, &mut rules);
    }
    // A rule overrides those of its name that are imported.
    let mut defined = HashSet::new();
    rules.retain(|rule| defined.insert(rule.name.clone()));
    let (lexer_rules, parser_rules) = rules.into_iter().partition(|rule| is_token(&rule.name));
    let name = parser.unwrap_or(lexer).file.name.clone();
    Ok(Source { name, ignore_case: lexer.file.options.ignore_case() == Some(true), lexer_rules, parser_rules })
}

/// A file's own rules, then those of its imports, depth first.
fn gather<'a>(file: &'a File, files: &'a [Loaded], seen: &mut HashSet<&'a str>, rules: &mut Vec<Rule>) {
    if seen.insert(&file.name) {
        rules.extend(file.rules.iter().cloned());
        for import in file.imports.iter().filter_map(|name| files.iter().find(|other| other.file.name == *name)) {
            gather(&import.file, files, seen, rules);
        }
    }
}

fn read_with_dependencies(paths: &[PathBuf]) -> Result<Vec<Loaded>, String> {
    let mut files = paths.iter().map(|path| read(path)).collect::<Result<Vec<_>, _>>()?;
    let mut next = 0;
    while let Some(Loaded { path, file }) = files.get(next) {
        let has_lexer = files.iter().any(|other| other.file.kind != Kind::Parser);
        let vocabulary = file.options.get("tokenVocab").filter(|_| !has_lexer);
        let mut needed = file.imports.iter().map(String::as_str).chain(vocabulary);
        let Some(name) = needed.find(|name| files.iter().all(|other| other.file.name != *name)) else {
            next += 1;
            continue;
        };
        let loaded = read(&path.with_file_name(format!("{name}.g4")))?;
        if loaded.file.name != name {
            return Err(format!("error: {} holds the grammar {}", loaded.path.display(), loaded.file.name));
        }
        files.push(loaded);
    }
    Ok(files)
}

fn read(path: &Path) -> Result<Loaded, String> {
    let text = match grammar_runtime::read_text(path) {
        // ANTLR reads a grammar in the system's encoding, so older ones are often in Latin-1.
        Err(error) if error.kind() == io::ErrorKind::InvalidData => match fs::read(path) {
            Ok(bytes) if !bytes.contains(&0) => Ok(bytes.into_iter().map(char::from).collect()),
            _ => Err(error),
        },
        other => other,
    };
    let text: String = text.map_err(|error| format!("error: {error}"))?;
    let mut file = Antlr::file().parse(&text).map_err(|error| error.render(path.display(), &text))?;
    let (mut line, mut counted) = (1, 0);
    for rule in &mut file.rules {
        line += text[counted..rule.offset].matches('\n').count();
        counted = rule.offset;
        rule.place = format!("{}:{line}", path.display());
    }
    Ok(Loaded { path: path.to_owned(), file })
}
