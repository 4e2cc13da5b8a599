//! Reading kept code for the names that it uses.

use super::impls::{behind_aliases, ImplKind};
use super::{locals, Access, Presence, Pruner, Reason, Work};
use crate::resolve::{Found, Meaning, NodeId, Role, ScopeId, SheetId, SiteId, Space};
use crate::syntax::items::{generic_parameters, inner_attribute, is_invocation, outer_attribute, ItemKind};
use crate::syntax::paths::{is_continuation, path_at, Path};
use crate::syntax::{standard, Kind, Row, Token};
use std::ops::Range;

/// A stretch of code being read.
#[derive(Clone, Copy)]
struct Reading {
    sheet: SheetId,
    by: NodeId,
    /// For the body of a macro, where it is invoked.
    invoked_at: Option<SiteId>,
    /// Up to here the tokens are the arguments of a macro that may do anything with them.
    arguments_end: usize,
    /// Whether a function, constant or type that is declared here may be a member.
    may_hold_impl: bool,
}

impl Pruner<'_> {
    pub(super) fn scan(&mut self, id: NodeId) {
        let (index, node) = (self.index, &self.index.nodes[id]);
        let reading = Reading { sheet: node.sheet, by: id, invoked_at: None, arguments_end: 0, may_hold_impl: true };
        match (node.role, node.item.kind) {
            (Role::Template | Role::Procedural, _) => {}
            (Role::Import(import), _) => {
                let found = index.resolve_import(import);
                self.keep_found(&found, id);
                let segments = &index.imports[import].leaf.path.segments;
                segments.iter().for_each(|&at| self.notice(index.tokens(id).text(at), id));
                if found.length < segments.len() || found.meanings.is_empty() {
                    found.meanings.iter().filter_map(|&it| index.inner(it)).for_each(|scope| self.activate(scope, id));
                    self.activate(index.sites[node.site].scope, id);
                }
            }
            (_, ItemKind::Crate | ItemKind::Mod | ItemKind::Use | ItemKind::ExternCrate | ItemKind::MacroRules) => {}
            (_, ItemKind::Invocation) if !node.expansions.is_empty() => {
                self.keep_found(&index.invoked(id), id);
                for &(definition, _) in &node.expansions {
                    self.kept.invocations.entry(definition).or_default().push(node.site);
                }
            }
            _ => self.read(self.kept.extent(index, id), reading),
        }
    }

    pub(super) fn scan_body(&mut self, definition: NodeId, site: SiteId, by: NodeId) {
        let (node, tokens) = (&self.index.nodes[definition], self.index.tokens(definition));
        let may_hold_impl = self.index.nodes[by].is(ItemKind::Invocation)
            || node.range.clone().any(|at| matches!(tokens.text(at), "impl" | "fn"));
        let mut rules = self.index.rules(definition);
        rules.retain(|rule| !self.kept.is_rule_cut(definition, rule.matcher));
        let mut templates = node.children.clone();
        templates.retain(|&it| {
            rules.iter().any(|rule| tokens.inside(rule.transcriber).contains(&self.index.nodes[it].range.start))
        });
        while let Some(template) = templates.pop() {
            self.keep(template, Reason::PartOf(definition));
            templates.extend(&self.index.nodes[template].children);
        }
        let reading = Reading { sheet: node.sheet, by, invoked_at: Some(site), arguments_end: 0, may_hold_impl };
        rules.iter().for_each(|rule| self.read(tokens.inside(rule.transcriber), reading));
    }

    fn read(&mut self, range: Range<usize>, mut reading: Reading) {
        let sheet = &self.index.sheets[reading.sheet];
        let tokens = &sheet.tokens[..];
        let (mut at, mut last_site) = (range.start, None);
        while at < range.end {
            let site = reading.invoked_at.unwrap_or(sheet.sites[at]);
            if reading.invoked_at.is_none() && sheet.owners[at] != reading.by {
                at += 1;
                continue;
            }
            if last_site.replace(site) != Some(site) {
                self.activate(self.index.sites[site].scope, reading.by);
            }
            if let Some(end) = outer_attribute(tokens, at).or_else(|| inner_attribute(tokens, at)) {
                at = (at..end).find(|&at| tokens.text(at) == "derive").unwrap_or(end);
                continue;
            }
            let token = &tokens[at];
            self.notice(&token.text, reading.by);
            at = match token.kind {
                Kind::Word if token.is_name() => self.read_name(tokens, at, site, &mut reading),
                Kind::Word if token.text == "use" && tokens.text(at + 1) != "<" => {
                    // The index has only the imports outside invocations.
                    reading.arguments_end = reading.arguments_end.max(range.end);
                    at + 1
                }
                Kind::Word if token.text == "mod" => {
                    // In a module that only a macro declares, `super` means one of the modules around the invocation.
                    let around = self.index.enclosing(self.index.sites[site].scope);
                    around.filter(|&it| self.index.scopes[it].node.is_some()).for_each(|it| self.add_loose_module(it));
                    at + 1
                }
                Kind::Punct if token.text == "$" && tokens.text(at + 1) == "(" => {
                    if tokens.before(at, 1) == "." || self.follows_type(tokens, at, site, &reading) {
                        self.let_arguments_name_members();
                    }
                    at + 1
                }
                Kind::Punct if token.text == "*" && tokens.before(at, 1) == "::" && tokens.before(at, 3) == "$" => {
                    self.open_loose_modules(reading.by);
                    at + 1
                }
                Kind::Literal if token.text.contains('{') => {
                    self.read_format_string(tokens, at, site, &reading);
                    at + 1
                }
                _ => at + 1,
            };
        }
    }

    /// Reads the name at `at` and the path that it starts, and gives the position after them.
    fn read_name(&mut self, tokens: &[Token], at: usize, site: SiteId, reading: &mut Reading) -> usize {
        let (name, scope, by) = (tokens[at].name(), self.index.sites[site].scope, reading.by);
        let (before, next) = (tokens.before(at, 1), tokens.text(at + 1));
        let is_argument = at < reading.arguments_end;
        let is_loose = is_argument || reading.invoked_at.is_some();
        if before == "$" {
            if tokens.before(at, 2) == "."
                || reading.may_hold_impl && matches!(tokens.before(at, 2), "fn" | "const" | "type")
                || self.follows_type(tokens, at - 1, site, reading)
            {
                self.let_arguments_name_members();
            }
            if is_invocation(tokens, at) {
                reading.arguments_end = reading.arguments_end.max(tokens.after(at + 2));
            }
            return at + 1;
        }
        if is_loose {
            self.add_loose_name(name, by);
        }
        if is_argument {
            self.add_argument(name, scope, by);
        }
        // In `pair.0.` before a line break, the dot is part of the number.
        if before == "." || tokens.is(at.wrapping_sub(1), Kind::Literal) && before.ends_with('.') {
            if matches!(next, "(" | "::" | "$") {
                self.use_member_in(name, Access::Method, scope, by);
            }
        } else if is_continuation(tokens, at) {
            self.use_member_in(name, Access::Path, scope, by);
        } else if !is_argument && (matches!(before, "fn" | "type") || before == "const" && next == ":") {
            if is_loose {
                self.use_member(name, Access::Trait, by);
            }
        } else {
            if matches!(before, "fn" | "type" | "const")
                || matches!(before, "<" | ",")
                    && matches!(next, "=" | ":" | "<")
                    && name.starts_with(char::is_uppercase)
            {
                // It may be implemented here, or bound as in `Trait<Name = T>`.
                self.use_member(name, Access::Trait, by);
            }
            if before == "::" && tokens.before(at, 2).ends_with('>') {
                // It reads as the start of a path, but may go on from a turbofish.
                self.use_member_in(name, Access::Path, scope, by);
            }
            if next != ":" || is_argument {
                return self.read_path(tokens, path_at(tokens, at), site, reading);
            }
            // Most often a field or a parameter, but in a `where` clause a type.
            let found = self.index.resolve(reading.sheet, &path_at(tokens, at), site, Space::TYPE);
            if !found.meanings.iter().all(|&it| self.is_module(it)) {
                self.keep_found(&found, by);
            }
        }
        at + 1
    }

    /// Whether the `$` at `dollar` goes on with a path that may end in a type.
    fn follows_type(&self, tokens: &[Token], dollar: usize, site: SiteId, reading: &Reading) -> bool {
        if tokens.before(dollar, 1) != "::" {
            return false;
        }
        let mut start = dollar.saturating_sub(2);
        while tokens.before(start, 1) == "::" && tokens.is(start.wrapping_sub(2), Kind::Word) {
            start -= 2;
        }
        if !tokens[start].is_name() || is_continuation(tokens, start) {
            return true;
        }
        let path = path_at(tokens, start);
        let found = self.index.resolve(reading.sheet, &path, site, Space::TYPE);
        found.length < path.segments.len()
            || found.meanings.is_empty()
            || !found.meanings.iter().all(|&it| self.is_module(it))
    }

    pub(super) fn is_module(&self, meaning: Meaning) -> bool {
        matches!(meaning, Meaning::Node(node) if self.index.is_module(node))
    }

    fn read_path(&mut self, tokens: &[Token], mut path: Path, site: SiteId, reading: &mut Reading) -> usize {
        let (index, by, first, end) = (self.index, reading.by, path.segments[0], path.end());
        let is_argument = first < reading.arguments_end;
        let is_loose = is_argument || reading.invoked_at.is_some();
        let invokes = is_invocation(tokens, end - 1) || tokens.text(end) == "!" && tokens.text(end + 1) == "$";
        let space = match () {
            _ if invokes => Space::MACRO,
            _ if is_argument => Space::all(),
            _ => Space::TYPE | Space::VALUE,
        };
        path.global |= tokens.before(first, 1) == "use" && index.is_rooted(&tokens[first], true);
        let found = index.resolve(reading.sheet, &path, site, space);
        let is_whole = found.length == path.segments.len() && !found.meanings.is_empty();
        let is_variable = !is_loose && end == first + 1 && found.meanings.iter().all(|&it| self.is_module(it));
        if is_variable && !invokes && (found.via.is_empty() || !found.meanings.is_empty()) {
            return end;
        }
        let is_lone =
            !is_loose && !invokes && end == first + 1 && !path.global && !matches!(tokens.text(end), "(" | "::");
        if is_lone && locals::is_variable(index, by, first, tokens[first].name(), &found) {
            return end;
        }
        self.keep_found(&found, by);
        for &meaning in &found.meanings {
            match (meaning, index.inner(meaning)) {
                (_, Some(module)) if is_whole && is_loose && self.is_module(meaning) => {
                    self.add_loose_module(module);
                    if tokens.text(end) == "::" && matches!(tokens.text(end + 1), "*" | "{") {
                        let has_glob = (end + 1..tokens.after(end + 1)).any(|at| tokens.text(at) == "*");
                        has_glob.then(|| self.keep_all_names(module, by));
                    }
                }
                (Meaning::Node(node), _) if index.nodes[node].is(ItemKind::MacroRules) => self.invoke(node, site, by),
                _ => {}
            }
        }
        if invokes {
            self.read_invocation(tokens, end - 1, &found, site, reading);
        }
        if is_loose {
            path.segments[1..].iter().for_each(|&at| self.add_loose_name(tokens[at].name(), by));
        }
        path.segments[1..].iter().for_each(|&at| self.notice(tokens.text(at), by));
        self.read_members(tokens, &path, &found, site, reading);
        end
    }

    fn read_invocation(&mut self, tokens: &[Token], name: usize, found: &Found, site: SiteId, reading: &mut Reading) {
        let is_known = found.meanings.iter().any(|meaning| meaning.node().is_some());
        if matches!(tokens.text(name), "write" | "writeln") {
            self.use_member_in("write_fmt", Access::Method, self.index.sites[site].scope, reading.by);
        }
        if is_known || !standard::is_macro(tokens[name].name()) {
            reading.arguments_end = reading.arguments_end.max(tokens.after(name + 2));
            if !is_known {
                self.let_arguments_name_members();
            }
        }
    }

    /// Notes the segments of a path that come after a type, a trait or something unknown.
    fn read_members(&mut self, tokens: &[Token], path: &Path, found: &Found, site: SiteId, reading: &Reading) {
        let (index, scope, by) = (self.index, self.index.sites[site].scope, reading.by);
        let is_foreign = !found.meanings.is_empty() && found.meanings.iter().all(|meaning| meaning.node().is_none());
        for (segment, &at) in path.segments.iter().enumerate().skip(if is_foreign { 1 } else { found.length.max(1) }) {
            let name = tokens[at].name();
            let types = match () {
                _ if is_foreign => Some(Vec::new()),
                _ if segment > found.length => None,
                _ if found.meanings.is_empty() => self.unresolved_types(tokens[path.segments[0]].name(), reading),
                _ => {
                    let each = found.meanings.iter().map(|it| behind_aliases(index, it.node()?));
                    each.collect::<Option<Vec<_>>>().map(|all| all.concat())
                }
            };
            match types {
                Some(types) => {
                    types.iter().for_each(|&subject| self.use_member(name, Access::Of(subject), by));
                    self.use_member_in(name, Access::Trait, scope, by);
                }
                None => {
                    self.use_member_in(name, Access::Path, scope, by);
                    self.add_loose_name(name, by);
                }
            }
        }
        if found.length < path.segments.len() {
            found.meanings.iter().filter_map(|&it| index.inner(it)).for_each(|module| self.activate(module, by));
        }
    }

    /// The types whose inherent members `name::…` can reach, where the index has no `name`. None if it could be any.
    fn unresolved_types(&self, name: &str, reading: &Reading) -> Option<Vec<NodeId>> {
        let index = self.index;
        if reading.invoked_at.is_some() || index.nodes[reading.by].is(ItemKind::Invocation) {
            return standard::is_in_prelude(name).then(Vec::new);
        }
        let holder = match index.nodes[reading.by].role {
            Role::Member(holder) => holder,
            _ => reading.by,
        };
        if name == "Self" {
            let (tokens, body) = (index.tokens(reading.by), index.nodes[reading.by].item.body.unwrap_or_default());
            return match self.impls.kind(holder) {
                // The index does not have an impl that stands among a macro's arguments.
                _ if self.kept.own_text(index, reading.by).any(|at| at > body && tokens.text(at) == "impl") => None,
                Some(ImplKind::Inherent(types)) if !types.is_empty() => Some(types.clone()),
                _ => index.nodes[holder].is(ItemKind::Trait).then(Vec::new),
            };
        }
        let declares = |node: NodeId| generic_parameters(index.tokens(node), &index.nodes[node].item).contains(&name);
        (standard::is_in_prelude(name) || declares(reading.by) || declares(holder)).then(Vec::new)
    }

    /// `"{NAME:>WIDTH$}"` names two values.
    fn read_format_string(&mut self, tokens: &[Token], at: usize, site: SiteId, reading: &Reading) {
        let (literal, by) = (&tokens[at], reading.by);
        let is_loose = at < reading.arguments_end || reading.invoked_at.is_some();
        let text =
            if literal.text.contains('\\') { literal.string().unwrap_or_default() } else { literal.text.to_string() };
        for word in standard::format_words(&text) {
            word.chars().last().into_iter().for_each(|letter| self.notice(&format!(":{letter}"), by));
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            let found = self.index.find_lexically(name, site, Space::VALUE, None);
            if is_loose || !locals::is_variable(self.index, by, at, name, &found) {
                self.keep_found(&found, by);
            }
        }
    }

    pub(super) fn keep_found(&mut self, found: &Found, by: NodeId) {
        let nodes = found.nodes().chain(found.via.iter().copied());
        let presence = nodes.clone().filter_map(|node| self.kept.guide.presence.get(&node)).max();
        let is_ambiguous = || found.meanings.iter().any(|&meaning| meaning != found.meanings[0]);
        if presence.is_some_and(|&presence| presence == Presence::Elsewhere || is_ambiguous()) {
            self.kept.forks.push((by, found.clone()));
        }
        nodes.for_each(|node| self.keep(node, Reason::NamedBy(by)));
    }

    pub(super) fn invoke(&mut self, definition: NodeId, site: SiteId, by: NodeId) {
        if self.kept.read_macros.insert((definition, site)) {
            self.kept.invocations.entry(definition).or_default().push(site);
            self.queue.push_back(Work::Body { definition, site, by });
        }
    }

    /// Keeps whatever `name` means in `scope`, for any use.
    pub(super) fn keep_name(&mut self, scope: ScopeId, name: &str, by: NodeId) -> Found {
        let (index, found) = (self.index, self.index.find_in(scope, name, Space::all(), scope, None));
        self.keep_found(&found, by);
        for node in found.nodes().filter(|&it| index.nodes[it].is(ItemKind::MacroRules)) {
            self.invoke(node, self.index.nodes[by].site, by);
        }
        found
    }
}
