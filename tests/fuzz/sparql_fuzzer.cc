// In either dialect, any bytes are parsed or refused with an Error. An update
// is the same in pieces as it is whole.

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "grammar/algebra.h"
#include "grammar/conventions.h"
#include "grammar/parser.h"
#include "grammar/wikidata/dialect.h"
#include "grammar/wikidata/vocabulary.h"
#include "runtime/error.h"
#include "tests/grammar/update_text.h"

namespace trivium {
namespace {

Conventions OfWikidata() {
  Conventions conventions = {.follows_blazegraph = true};
  conventions.find_prefix = [](const std::string& name) {
    const auto& known = wikidata::PredefinedPrefixes();
    return known.contains(name) ? known.at(name) : "urn:" + name;
  };
  conventions.rewrite = [](algebra::Query& query) {
    wikidata::Rewrite(query, {.language = "de"});
  };
  return conventions;
}

}  // namespace
}  // namespace trivium

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr std::string_view kBase = "http://e/a/b?c";
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  if (!trivium::DifferenceInPieces(text, kBase, 1 + size % 16, 1 + size % 3)
           .empty())
    std::abort();
  for (const auto& rules : {trivium::Conventions(), trivium::OfWikidata()}) {
    try {
      trivium::ParseQuery(text, kBase, {}, rules);
    } catch (const trivium::Error&) {
      continue;
    }
  }
  return 0;
}
