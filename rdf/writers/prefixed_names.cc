#include "rdf/writers/prefixed_names.h"

#include "absl/strings/ascii.h"
#include "rdf/triple_term.h"
#include "rdf/writers/escaping.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

bool IsOfName(char c) {
  return absl::ascii_isalnum(c) || c == '_' || c == '-' || c == '.';
}

bool WritesDatatype(TermView term) {
  return term.is_literal() && !IsString(term.tag()) && !HasBareForm(term);
}

}  // namespace

PrefixedNames::PrefixedNames(const PrefixSource& source) {
  if (!source) return;
  for (const Prefixes& some : source()) {
    for (const auto& prefix : some) {
      const auto [own, is_new] = prefixes_.insert(prefix);
      if (!is_new || !FaultOfPrefix(own->first, own->second).empty()) continue;
      by_iri_.try_emplace(own->second, Entry{&*own});
      lengths_.insert(own->second.size());
    }
  }
}

PrefixedNames::Entry* PrefixedNames::Find(std::string_view iri) {
  if (iri.ends_with('.')) return nullptr;
  size_t least = iri.size();
  while (least > 0 && IsOfName(iri[least - 1])) --least;
  for (auto length = lengths_.lower_bound(iri.size());
       length != lengths_.end() && *length >= least; ++length) {
    const std::string_view rest = iri.substr(*length);
    if (rest.starts_with('-') || rest.starts_with('.')) continue;
    const auto found = by_iri_.find(iri.substr(0, *length));
    if (found != by_iri_.end()) return &found->second;
  }
  return nullptr;
}

void PrefixedNames::Use(TermView term) {
  if (term.empty()) return;
  ForEachAtom(term, [this](TermView atom) {
    if (!atom.is_iri() && !WritesDatatype(atom)) return;
    Entry* entry = Find(atom.is_iri() ? atom.value() : atom.datatype());
    if (entry != nullptr && !std::exchange(entry->is_used, true))
      newly_used_.insert(*entry->prefix);
  });
}

void PrefixedNames::AppendIri(std::string_view iri, OutputBuffer& out) {
  const Entry* entry = Find(iri);
  if (entry == nullptr) return out.Append("<", iri, ">");
  const auto& [name, start] = *entry->prefix;
  out.Append(name, ":", iri.substr(start.size()));
}

void PrefixedNames::Append(TermView term, OutputBuffer& out) {
  if (term.empty()) return;
  if (term.is_iri()) return AppendIri(term.value(), out);
  if (term.is_triple()) {
    return AppendTripleTerm(
        term, [this](TermView part, OutputBuffer& to) { Append(part, to); },
        out);
  }
  if (!WritesDatatype(term)) return AppendTurtle(term, out);
  AppendQuoted(term.value(), out);
  out.Append("^^");
  AppendIri(term.datatype(), out);
}

std::string PrefixedNames::TextOf(TermView term) {
  return trivium::TextOf(
      term, [this](TermView all, OutputBuffer& out) { Append(all, out); });
}

}  // namespace trivium
