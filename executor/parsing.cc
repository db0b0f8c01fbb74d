#include "executor/parsing.h"

#include <optional>
#include <string>

#include "grammar/parser.h"
#include "grammar/wikidata/dialect.h"
#include "grammar/wikidata/vocabulary.h"
#include "storage/records/records.h"

namespace trivium {
namespace {

std::optional<std::string> FindIn(const Prefixes& prefixes,
                                  const std::string& name) {
  const auto found = prefixes.find(name);
  if (found == prefixes.end()) return std::nullopt;
  return found->second;
}

// It borrows its arguments.
Conventions ConventionsOf(const Audience& audience, Dialect dialect,
                          const QueryOptions& options) {
  const bool is_wikidata = dialect == Dialect::kWikidata;
  Conventions conventions = {.follows_blazegraph = is_wikidata};
  conventions.find_prefix = [&audience, is_wikidata](const std::string& name) {
    std::optional<std::string> iri;
    if (is_wikidata) iri = FindIn(wikidata::PredefinedPrefixes(), name);
    if (!iri && audience.find_prefix) iri = audience.find_prefix(name);
    return iri ? iri : FindIn(CustomaryPrefixes(), name);
  };
  if (audience.is_passed_on) return conventions;
  conventions.rewrite = wikidata::RefuseExtensions;
  if (!is_wikidata) return conventions;
  conventions.rewrite = [&audience, &options](algebra::Query& query) {
    wikidata::Rewrite(query, {options.language, audience.may_have_dates ||
                                                    !options.bindings.empty()});
  };
  return conventions;
}

[[noreturn]] void AdviseDialect(const Error& error) {
  throw Error(error.cause(), std::string(error.what()) +
                                 "; --dialect wikidata would allow that");
}

}  // namespace

std::vector<Prefixes> UndeclaredPrefixes(const Snapshot* snapshot,
                                         Dialect dialect) {
  std::vector<Prefixes> all;
  if (dialect == Dialect::kWikidata)
    all.push_back(wikidata::PredefinedPrefixes());
  if (snapshot != nullptr) all.push_back(ReadPrefixes(snapshot->transaction()));
  all.push_back(CustomaryPrefixes());
  return all;
}

algebra::Query ParseWith(const Audience& audience, std::string_view sparql,
                         const QueryOptions& options) {
  const auto parse = [&](const Conventions& conventions) {
    return ParseQuery(sparql, options.base_iri, options.should_stop,
                      conventions);
  };
  try {
    return parse(ConventionsOf(audience, options.dialect, options));
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::kSyntax ||
        options.dialect == Dialect::kWikidata)
      throw;
    try {
      const Audience same = {audience.find_prefix, /*may_have_dates=*/true,
                             /*is_passed_on=*/true};
      parse(ConventionsOf(same, Dialect::kWikidata, options));
    } catch (const Error& other) {
      if (std::string_view(other.what()) == error.what() ||
          other.cause() == Error::Cause::kCancelled)
        throw;
    }
    AdviseDialect(error);
  }
}

algebra::Query ParseFor(const Snapshot& snapshot, std::string_view sparql,
                        const QueryOptions& options) {
  std::optional<Prefixes> stored;
  const auto find_prefix = [&](const std::string& name) {
    if (!stored) stored = ReadPrefixes(snapshot.transaction());
    return FindIn(*stored, name);
  };
  const TermColumns& columns = snapshot.dictionary().base().columns();
  const IdRange dates = columns.Run(xsd::ValueKind::kDate);
  return ParseWith(
      {find_prefix, dates.begin < dates.end ||
                        columns.ordered_size() < snapshot.dictionary().size()},
      sparql, options);
}

void ReadUpdateFor(const std::shared_ptr<Store>& store,
                   const ByteSource& sparql, const QueryOptions& options,
                   const algebra::OperationSink& visit) {
  std::optional<Prefixes> stored;
  bool needs_dialect = false;
  const Audience audience = {[&](const std::string& name) {
    if (!stored) stored = ReadPrefixes(*store->Read().transaction);
    needs_dialect = !stored->contains(name) &&
                    !CustomaryPrefixes().contains(name) &&
                    wikidata::PredefinedPrefixes().contains(name);
    return FindIn(*stored, name);
  }};
  try {
    ReadUpdate(sparql, options.base_iri, options.should_stop, visit,
               kUpdatePieceBytes,
               ConventionsOf(audience, options.dialect, options));
  } catch (const Error& error) {
    if (needs_dialect) AdviseDialect(error);
    throw;
  }
}

}  // namespace trivium
