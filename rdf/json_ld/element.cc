#include "rdf/json_ld/element.h"

#include <algorithm>
#include <array>
#include <vector>

namespace trivium::json_ld {
namespace {

// As Element::Keyword.
constexpr auto kKeywords = std::to_array<std::string_view>(
    {"@id", "@type", "@value", "@language", "@direction", "@index", "@list",
     "@set", "@graph", "@reverse", "@included"});

bool StandsFor(std::string_view key, std::string_view keyword,
               const Context& context) {
  if (key.starts_with('@') && IsKeyword(key)) return key == keyword;
  const TermDefinition* term = context.Find(key);
  return term != nullptr && term->iri == keyword;
}

bool HasKey(const Json& object, std::string_view keyword,
            const Context& context) {
  return std::ranges::any_of(object.children, [&](const Json& member) {
    return StandsFor(member.key, keyword, context);
  });
}

}  // namespace

Element::Element(const Json& object, const ContextPtr& active,
                 const TermDefinition* term, bool from_map,
                 ContextProcessor& contexts, Output& output)
    : context(active) {
  if (active->previous && !from_map && !HasKey(object, "@value", *active) &&
      !(object.children.size() == 1 && HasKey(object, "@id", *active)))
    context = active->previous;
  const Json* embedded = object.Find("@context");

  try {
    context = contexts.WithPropertyScoped(context, term);
    if (embedded != nullptr)
      context = contexts.WithEmbedded(context, *embedded);
    type_context = context;
    ApplyTypes(object, contexts);
    AddEntries(object, context, contexts, output);
  } catch (const PlacedFault&) {
    throw;
  } catch (const Fault& fault) {
    throw PlacedFault(fault, embedded != nullptr ? *embedded : object);
  }
}

void Element::ApplyTypes(const Json& object, ContextProcessor& contexts) {
  // Keys and names, in whose order they apply.
  std::vector<std::pair<std::string_view, std::string>> scoped;
  for (const Json& member : object.children) {
    if (!StandsFor(member.key, "@type", *type_context)) continue;
    member.ForEach([&](const Json& type) {
      const TermDefinition* term = type_context->Find(type.text);
      if (term != nullptr && term->scoped.value != nullptr)
        scoped.emplace_back(member.key, type.text);
    });
  }
  std::ranges::sort(scoped);
  for (const auto& [key, name] : scoped)
    context = contexts.WithTypeScoped(context, type_context->Find(name));
}

void Element::AddEntries(const Json& object, const ContextPtr& in,
                         ContextProcessor& contexts, Output& output) {
  std::string scratch;
  for (const Json& member : object.children) {
    if (member.key.starts_with('@')) output.NoteKeyword();
    if (member.key == "@context") continue;
    const TermDefinition* term = in->Find(member.key);
    const std::optional<std::string_view> name =
        term != nullptr
            ? std::optional<std::string_view>(term->iri)
            : in->Expand(member.key, Context::kToVocabulary, scratch);
    if (name == "@nest") {
      AddNested(member, in, contexts, output);
    } else if (name && IsKeyword(*name)) {
      const auto* found = std::ranges::find(kKeywords, *name);
      if (found == kKeywords.end()) continue;
      const auto keyword = static_cast<Keyword>(found - kKeywords.begin());
      if (Has(keyword) && keyword != kType && keyword != kIncluded)
        Fail("colliding keywords", std::string(*name) + " is given twice",
             member);
      keywords |= 1U << keyword;
      keyword_entries.emplace_back(keyword, Entry{&member, &in, term});
    } else if (name && name->find(':') != name->npos) {
      properties.push_back({&member, &in, term, output.Iri(*name, member)});
    } else if (term == nullptr) {
      output.LeaveOut(member);
    }
  }
}

void Element::AddNested(const Json& member, const ContextPtr& in,
                        ContextProcessor& contexts, Output& output) {
  const ContextPtr& inner = nested_contexts_.emplace_back(
      contexts.WithPropertyScoped(in, in->Find(member.key)));
  if (member.rest != nullptr)
    throw Fault("invalid @nest value", "it is over 1 MiB long",
                Error::Cause::kLimit);
  member.ForEach([&](const Json& nested) {
    if (!nested.is_object() || HasKey(nested, "@value", *in))
      Fail("invalid @nest value", "expected an object of properties", nested);
    AddEntries(nested, inner, contexts, output);
  });
}

bool Element::HasOnly(std::initializer_list<Keyword> allowed) const {
  unsigned others = keywords;
  for (const Keyword keyword : allowed) others &= ~(1U << keyword);
  return others == 0 && properties.empty();
}

const Element::Entry* Element::Find(Keyword keyword) const {
  for (const auto& [own, entry] : keyword_entries) {
    if (own == keyword) return &entry;
  }
  return nullptr;
}

}  // namespace trivium::json_ld
