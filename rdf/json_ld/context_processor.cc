#include "rdf/json_ld/context_processor.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/json_ld/canonical_json.h"

namespace trivium::json_ld {
namespace {

// Of remote contexts within each other, and of those that one input names.
constexpr size_t kMaxRemoteNesting = 32;
constexpr size_t kMaxRemoteContexts = 1000;
// In terms that are copied or defined for one context, which take some seconds.
// Contexts that name each other could take exponential time.
constexpr size_t kMaxWork = 50'000'000;
constexpr size_t kWorkOfDefinition = 20;
// In terms, which take about 100 bytes each. Then all is forgotten.
constexpr size_t kMostRemembered = 500'000;
constexpr size_t kSizeOfContext = 200;

std::string AddressOf(const Json& reference, const std::string& base_url) {
  if (!HasOnlyIriCharacters(reference.text) ||
      (base_url.empty() && !IsAbsoluteIri(reference.text))) {
    throw Fault(
        "loading document failed",
        "the context " + Quoted(reference.text) + " is no absolute IRI");
  }
  return base_url.empty() ? std::string(reference.text)
                          : ResolveIri(base_url, reference.text);
}

}  // namespace

ContextProcessor::ContextProcessor(const ReadOptions& options)
    : options_(options),
      initial_(
          std::make_shared<const Context>(Context{.base = options.base_iri})) {}

ContextPtr ContextProcessor::WithEmbedded(const ContextPtr& active,
                                          const Json& value) {
  const std::string text = CanonicalJson(value);
  LocalContext& local = embedded_[text];
  if (local.value == nullptr) {
    local.document = std::make_shared<const JsonDocument>(text, options_.name);
    local.value = &local.document->root();
    local.base_url = options_.base_iri;
  }
  return Process(active, LocalContext(local), {});
}

ContextPtr ContextProcessor::WithScoped(const ContextPtr& active,
                                        const TermDefinition* term, Mode mode) {
  return term != nullptr && term->scoped.value != nullptr
             ? Process(active, term->scoped, mode)
             : active;
}

ContextPtr ContextProcessor::Process(const ContextPtr& active,
                                     const LocalContext& local, Mode mode) {
  const std::tuple key(active.get(), local.value, mode.override_protected,
                       mode.propagate);
  if (const auto known = results_.find(key); known != results_.end())
    return known->second.result;
  auto result = std::make_shared<Context>(*active);
  if (const Json* propagate =
          local.value->is_object() ? local.value->Find("@propagate") : nullptr)
    mode.propagate = propagate->IsTrue();
  if (!mode.propagate && !result->previous) result->previous = active;
  work_ = 0;
  open_remote_.clear();
  Apply(local, mode, *result);
  remembered_size_ += result->terms.size() + kSizeOfContext;
  if (remembered_size_ > kMostRemembered) {
    remembered_size_ = 0;
    embedded_.clear();
    results_.clear();
  }
  results_[key] = {active, local, result};
  return result;
}

void ContextProcessor::Apply(const LocalContext& local, Mode mode,
                             Context& context) {
  if (local.value->rest != nullptr)
    throw Fault("context overflow", "a list of contexts is over 1 MiB long",
                Error::Cause::kLimit);
  local.value->ForEach([&](const Json& item) {
    Spend(kWorkOfDefinition);
    if (item.is_null()) {
      Reset(mode, context);
    } else if (item.is_string()) {
      ApplyRemote(AddressOf(item, local.base_url), mode, context);
    } else if (item.is_object()) {
      ApplyObject({local.document, &item, local.base_url}, mode, context);
    } else {
      throw Fault("invalid local context",
                  "expected an object, an IRI or null");
    }
  });
}

void ContextProcessor::Reset(Mode mode, Context& context) const {
  for (const auto& [term, definition] : context.terms) {
    if (definition->is_protected && !mode.override_protected)
      throw Fault("invalid context nullification",
                  "the context has protected terms");
  }
  ContextPtr previous = mode.propagate ? nullptr : context.previous;
  context = *initial_;
  context.previous = std::move(previous);
}

void ContextProcessor::ApplyRemote(const std::string& iri, Mode mode,
                                   Context& context) {
  if (mode.is_trial && std::ranges::count(open_remote_, iri) > 0) return;
  if (open_remote_.size() == kMaxRemoteNesting)
    throw Fault(
        "context overflow",
        fmt::format("contexts include each other over {} deep, up to <{}>",
                    kMaxRemoteNesting, iri));
  open_remote_.push_back(iri);
  Apply(Load(iri), mode, context);
  open_remote_.pop_back();
}

const LocalContext& ContextProcessor::Load(const std::string& iri) {
  if (const auto known = remote_.find(iri); known != remote_.end())
    return known->second;
  constexpr std::string_view kFailed = "loading remote context failed";
  if (remote_.size() == kMaxRemoteContexts)
    throw Fault(kFailed,
                fmt::format("the input names over {}", kMaxRemoteContexts),
                Error::Cause::kLimit);
  if (!options_.load_context)
    throw Fault(kFailed, "<" + iri + "> cannot be fetched here",
                Error::Cause::kForbidden);
  LocalContext local = {.base_url = iri};
  try {
    local.document =
        std::make_shared<const JsonDocument>(options_.load_context(iri), iri);
  } catch (const Error& error) {
    if (error.cause() == Error::Cause::kCancelled) throw;
    throw Fault(kFailed, error.what(), error.cause());
  }
  if (local.document->root().is_object())
    local.value = local.document->root().Find("@context");
  if (local.value == nullptr)
    throw Fault("invalid remote context",
                "<" + iri + "> is no object with an @context");
  return remote_[iri] = std::move(local);
}

void ContextProcessor::ApplyObject(const LocalContext& local, Mode mode,
                                   Context& context) {
  std::vector<ContextEntry> entries;
  if (const Json* import = local.value->Find("@import")) {
    if (!import->is_string())
      throw Fault("invalid @import value", "expected an IRI");
    const LocalContext& imported = Load(AddressOf(*import, local.base_url));
    if (!imported.value->is_object())
      throw Fault("invalid remote context",
                  "an imported context must be one object");
    if (imported.value->Find("@import"))
      throw Fault("invalid context entry",
                  "an imported context cannot import another");
    for (const Json& member : imported.value->children)
      entries.push_back({&member, &imported});
  }
  for (const Json& member : local.value->children)
    entries.push_back({&member, &local});
  Spend(kWorkOfDefinition * entries.size());

  const auto last = [&entries](std::string_view key) {
    const Json* found = nullptr;
    for (const ContextEntry& entry : entries) {
      if (entry.member->key == key) found = entry.member;
    }
    return found;
  };
  for (const char* key : {"@version", "@base", "@vocab", "@language",
                          "@direction", "@propagate", "@protected"}) {
    if (const Json* member = last(key)) ApplySetting(*member, context);
  }
  const Json* protect = last("@protected");
  DefineTerms(
      entries, protect != nullptr && protect->IsTrue(), mode.override_protected,
      context, [&](const LocalContext& scoped) {
        Spend(context.terms.size());
        Context trial = context;
        try {
          Apply(scoped, {.override_protected = true, .is_trial = true}, trial);
        } catch (const Fault& fault) {
          if (mode.is_trial) throw;
          throw Fault("invalid scoped context", fault.what(), fault.cause());
        }
      });
  if (mode.is_trial || !options_.on_prefix) return;
  for (const ContextEntry& entry : entries) {
    const TermDefinition* term = context.Find(entry.member->key);
    if (term != nullptr && term->is_prefix && term->iri)
      options_.on_prefix(entry.member->key, *term->iri);
  }
}

void ContextProcessor::ApplySetting(const Json& member,
                                    Context& context) const {
  const auto require = [&](bool holds, std::string_view code) {
    if (!holds)
      throw Fault(code, fmt::format("see the context's {}", member.key));
  };
  const std::string text(member.is_string() ? member.text : "");
  const bool is_text = member.is_null() || member.is_string();
  if (member.key == "@version") {
    require(member.type == Json::Type::kNumber && NumberOf(member) == 1.1,
            "invalid @version value");
  } else if (member.key == "@base") {
    if (!open_remote_.empty()) return;
    const bool is_relative = member.is_string() && !IsAbsoluteIri(text);
    require(is_text && !(is_relative && context.base.empty()),
            "invalid base IRI");
    context.base = is_relative ? ResolveIri(context.base, text) : text;
  } else if (member.key == "@vocab") {
    require(is_text, "invalid vocab mapping");
    std::string scratch;
    context.vocabulary = member.is_null()
                             ? std::nullopt
                             : std::optional<std::string>(context.Expand(
                                   text, Context::kToBoth, scratch));
  } else if (member.key == "@language") {
    require(is_text, "invalid default language");
    context.language = text;
  } else if (member.key == "@direction") {
    require(member.is_null() || IsDirection(text), "invalid base direction");
    context.direction = text;
  } else {
    require(member.is_boolean(), fmt::format("invalid {} value", member.key));
  }
}

void ContextProcessor::Spend(size_t terms) {
  work_ += terms;
  if (work_ > kMaxWork)
    throw Fault("context overflow", "the context takes too long to process",
                Error::Cause::kLimit);
}

}  // namespace trivium::json_ld
