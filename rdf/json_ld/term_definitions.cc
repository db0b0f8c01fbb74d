#include "rdf/json_ld/term_definitions.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <utility>

#include "rdf/checks/term_check.h"
#include "rdf/iri.h"

namespace trivium::json_ld {
namespace {

using enum TermDefinition::Container;

// Terms that are defined by way of each other. Each takes a few calls.
constexpr size_t kLongestChain = 200;

bool IsOneOf(std::string_view text,
             std::initializer_list<std::string_view> list) {
  return std::ranges::find(list, text) != list.end();
}

bool HasInnerColon(std::string_view term) {
  return term.find(':', 1) < term.size() - 1;
}

bool IsIri(std::string_view text) {
  return IsAbsoluteIri(text) && HasOnlyIriCharacters(text);
}

// 0 unless it is one of those that the specification allows.
uint8_t ContainersOf(const Json& value) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"@graph", "@id", "@index", "@language", "@list", "@set", "@type"});
  unsigned all = 0;
  value.ForEach([&](const Json& item) {
    all |= 1U << (std::ranges::find(kNames, item.text) - kNames.begin());
  });
  const unsigned plain = all & ~kSet;
  const bool allowed =
      all == kList || all == kSet || plain == (kGraph | kId) ||
      plain == (kGraph | kIndex) ||
      (std::has_single_bit(plain) && plain != kList && plain <= kType);
  return allowed ? all : 0;
}

class Definer {
 public:
  Definer(std::span<const ContextEntry> entries, bool are_protected,
          bool override_protected, Context& context,
          absl::FunctionRef<void(const LocalContext&)> validate)
      : are_protected_(are_protected),
        override_protected_(override_protected),
        context_(context),
        validate_(validate) {
    for (const ContextEntry& entry : entries) {
      if (!IsOneOf(entry.member->key,
                   {"@base", "@direction", "@import", "@language", "@propagate",
                    "@protected", "@version", "@vocab"}))
        pending_.insert_or_assign(entry.member->key, Pending{entry});
    }
  }

  // Does nothing unless the term is one of the entries.
  void Define(std::string_view term) {
    const auto found = pending_.find(term);
    if (found == pending_.end() || found->second.state == State::kDefined)
      return;
    Pending& pending = found->second;
    if (std::exchange(pending.state, State::kOpen) == State::kOpen)
      Fail("cyclic IRI mapping", term);
    if (++depth_ > kLongestChain) Fail("context overflow", term);
    Create(term, pending);
    --depth_;
    pending.state = State::kDefined;
  }

 private:
  enum class State { kWaiting, kOpen, kDefined };
  struct Pending {
    ContextEntry entry;
    State state = State::kWaiting;
  };

  [[noreturn]] static void Fail(std::string_view code, std::string_view term) {
    throw Fault(code, "see the definition of " + Quoted(term));
  }

  void Create(std::string_view term, Pending& pending) {
    const Json& value = *pending.entry.member;
    if (term.empty()) Fail("invalid term definition", term);
    if (IsKeyword(term) && !(term == "@type" && OnlyMakesSet(value)))
      Fail("keyword redefinition", term);
    if (!IsKeyword(term) && LooksLikeKeyword(term)) return;
    if (!value.is_null() && !value.is_string() && !value.is_object())
      Fail("invalid term definition", term);
    const auto previous = context_.terms.extract(std::string(term));
    auto definition = std::make_shared<TermDefinition>();
    const bool is_kept = Fill(term, pending, *definition);
    if (previous && previous.mapped()->is_protected && !override_protected_) {
      if (!is_kept || !definition->MeansTheSame(*previous.mapped()))
        Fail("protected term redefinition", term);
      definition->is_protected = true;
    }
    if (!is_kept) return;
    context_.terms[std::string(term)] = definition;
    if (definition->scoped.value != nullptr) validate_(definition->scoped);
  }

  static bool OnlyMakesSet(const Json& value) {
    return value.is_object() && !value.children.empty() &&
           std::ranges::all_of(value.children, [](const Json& member) {
             return member.key == "@protected" ||
                    (member.key == "@container" && member.Is("@set"));
           });
  }

  // Returns false if the term is to be ignored.
  bool Fill(std::string_view term, Pending& pending,
            TermDefinition& definition) {
    const Json& value = *pending.entry.member;
    definition.is_protected = are_protected_;
    const Json* reverse = value.Find("@reverse");
    const Json* id = value.is_object() ? value.Find("@id") : &value;
    if (reverse != nullptr && (id != nullptr || value.Find("@nest")))
      Fail("invalid reverse property", term);
    if (const Json* given = reverse != nullptr ? reverse : id) {
      if (!given->is_string() && (given == reverse || !given->is_null()))
        Fail("invalid IRI mapping", term);
      if (LooksLikeKeyword(given->text) && !IsKeyword(given->text))
        return false;
    }
    if (reverse != nullptr) {
      definition.is_reverse = true;
      definition.iri = Expand(reverse->text);
      if (!IsNodeName(definition.iri)) Fail("invalid IRI mapping", term);
    } else if (id == nullptr || id->Is(term)) {
      definition.iri = OwnIri(term);
    } else if (!id->is_null()) {
      SetIri(term, id->text, pending, definition);
    }
    for (const Json& member : value.children)
      ReadMember(term, member, *pending.entry.source, definition);
    CheckMembers(term, value, definition);
    return true;
  }

  static bool IsNodeName(const std::optional<std::string>& text) {
    return text && (IsAbsoluteIri(*text) || IsBlankLabel(*text));
  }

  void SetIri(std::string_view term, std::string_view id, Pending& pending,
              TermDefinition& definition) {
    const std::optional<std::string>& iri = definition.iri = Expand(id);
    if (!IsNodeName(iri) && !(iri && IsKeyword(*iri)))
      Fail("invalid IRI mapping", term);
    if (iri == "@context") Fail("invalid keyword alias", term);
    if (HasInnerColon(term) || term.find('/') != term.npos) {
      pending.state = State::kDefined;
      if (Expand(term) != iri) Fail("invalid IRI mapping", term);
    } else if (pending.entry.member->is_string() &&
               term.find(':') == term.npos) {
      definition.is_prefix =
          IsBlankLabel(*iri) ||
          std::string_view(":/?#[]@").find(iri->back()) != term.npos;
    }
  }

  // For a term whose definition gives none.
  std::string OwnIri(std::string_view term) {
    if (const size_t colon = term.find(':', 1); colon != term.npos) {
      Define(term.substr(0, colon));
      const TermDefinition* prefix = context_.Find(term.substr(0, colon));
      return prefix != nullptr && prefix->iri
                 ? std::string(*prefix->iri).append(term.substr(colon + 1))
                 : std::string(term);
    }
    if (term == "@type") return "@type";
    if (!context_.vocabulary) Fail("invalid IRI mapping", term);
    return std::string(*context_.vocabulary).append(term);
  }

  void ReadMember(std::string_view term, const Json& member,
                  const LocalContext& source, TermDefinition& definition) {
    const auto require = [term](bool holds, std::string_view code) {
      if (!holds) Fail(code, term);
    };
    const std::string_view key = member.key;
    const std::string text(member.is_string() ? member.text : "");
    if (key == "@protected") {
      require(member.is_boolean(), "invalid @protected value");
      definition.is_protected = member.IsTrue();
    } else if (key == "@type") {
      require(member.is_string(), "invalid type mapping");
      definition.type = Expand(text).value_or("");
      require(IsOneOf(definition.type, {"@id", "@json", "@none", "@vocab"}) ||
                  IsIri(definition.type),
              "invalid type mapping");
    } else if (key == "@container") {
      definition.containers = ContainersOf(member);
      if (definition.is_reverse)
        require(member.is_null() || member.Is("@set") || member.Is("@index"),
                "invalid reverse property");
      require(definition.containers != 0 || member.is_null(),
              "invalid container mapping");
    } else if (key == "@index") {
      require(member.is_string() && IsAbsoluteIri(Expand(text).value_or("")),
              "invalid term definition");
      definition.index = text;
    } else if (key == "@context") {
      definition.scoped = {source.document, &member, source.base_url};
    } else if (key == "@language") {
      require(member.is_null() || member.is_string(),
              "invalid language mapping");
      definition.language = text;
    } else if (key == "@direction") {
      require(member.is_null() || IsDirection(text), "invalid base direction");
      definition.direction = text;
    } else if (key == "@nest") {
      require(member.is_string() && (text == "@nest" || !IsKeyword(text)),
              "invalid @nest value");
      definition.nest = text;
    } else if (key == "@prefix") {
      require(term.find_first_of(":/") == term.npos, "invalid term definition");
      require(member.is_boolean(), "invalid @prefix value");
      definition.is_prefix = member.IsTrue();
      require(!definition.is_prefix || !IsKeyword(definition.iri.value_or("")),
              "invalid term definition");
    } else {
      require(key == "@id" || key == "@reverse", "invalid term definition");
    }
  }

  // The rules about several members.
  static void CheckMembers(std::string_view term, const Json& value,
                           TermDefinition& definition) {
    if (value.Find("@index") && !(definition.containers & kIndex))
      Fail("invalid term definition", term);
    if (value.Find("@type"))
      definition.language = definition.direction = std::nullopt;
    if (!(definition.containers & kType)) return;
    if (definition.type.empty()) definition.type = "@id";
    if (!IsOneOf(definition.type, {"@id", "@vocab"}))
      Fail("invalid type mapping", term);
  }

  // Defines first the terms that the value uses.
  std::optional<std::string> Expand(std::string_view value) {
    if (!IsKeyword(value)) Define(value);
    const size_t colon = value.find(':', 1);
    if (colon != value.npos && !IsBlankLabel(value) &&
        !value.substr(colon).starts_with("://"))
      Define(value.substr(0, colon));
    std::string scratch;
    return std::optional<std::string>(
        context_.Expand(value, Context::kToVocabulary, scratch));
  }

  bool are_protected_;
  bool override_protected_;
  Context& context_;
  absl::FunctionRef<void(const LocalContext&)> validate_;
  absl::flat_hash_map<std::string_view, Pending> pending_;
  size_t depth_ = 0;
};

}  // namespace

void DefineTerms(std::span<const ContextEntry> entries, bool are_protected,
                 bool override_protected, Context& context,
                 absl::FunctionRef<void(const LocalContext&)> validate) {
  Definer definer(entries, are_protected, override_protected, context,
                  validate);
  for (const ContextEntry& entry : entries) definer.Define(entry.member->key);
}

}  // namespace trivium::json_ld
