#include "server/http/negotiation.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <compare>
#include <span>
#include <string>
#include <utility>

#include "rdf/format_names.h"
#include "server/http/header_value.h"
#include "server/http_error.h"

namespace trivium {
namespace {

// Best first; after the standard names come those that clients also use.
constexpr MediaType kSolutionTypes[] = {
    {"application/sparql-results+json", ResultFormat::kJson},
    {"application/sparql-results+xml", ResultFormat::kXml},
    {"text/tab-separated-values", ResultFormat::kTsv},
    {"text/csv", ResultFormat::kCsv},
    {"application/json", ResultFormat::kJson},
    {"application/xml", ResultFormat::kXml},
    {"text/xml", ResultFormat::kXml},
};
constexpr MediaType kGraphTypes[] = {
    {"text/turtle", ResultFormat::kTurtle},
    {"application/n-triples", ResultFormat::kNTriples},
    {"application/rdf+xml", ResultFormat::kRdfXml},
    {"application/x-turtle", ResultFormat::kTurtle},
    {"text/n3", ResultFormat::kTurtle},
    {"text/plain", ResultFormat::kNTriples},
    {"application/xml", ResultFormat::kRdfXml},
};
// These serve a single graph too.
constexpr MediaType kDatasetTypes[] = {
    {"application/n-quads", ResultFormat::kNQuads},
    {"application/trig", ResultFormat::kTriG},
    {"application/ld+json", ResultFormat::kJsonLd},
};

constexpr auto kTripleTypes = [] {
  std::array<MediaType, std::size(kGraphTypes) + std::size(kDatasetTypes)> all =
      {};
  std::ranges::copy(kDatasetTypes,
                    std::ranges::copy(kGraphTypes, all.begin()).out);
  return all;
}();

constexpr MediaType kTable = {"text/plain", ResultFormat::kTable};

using Types = std::span<const MediaType>;

std::optional<MediaType> TypeNamed(std::string format, Types offers) {
  if (EqualsIgnoringCase(format, "text") || EqualsIgnoringCase(format, "table"))
    return kTable;
  // The "+" of a type is seldom escaped.
  std::ranges::replace(format, ' ', '+');
  for (const MediaType& offer : offers) {
    const auto names_it = [&](const auto& each) {
      return each.second == offer.format &&
             EqualsIgnoringCase(each.first, format);
    };
    if (EqualsIgnoringCase(offer.name, format)) return offer;
    if (std::ranges::any_of(kFormatNames, names_it)) return offer;
  }
  return std::nullopt;
}

struct Liking {
  double quality = 0;
  int precision = 0;  // Of the range that gave the quality.

  friend auto operator<=>(const Liking&, const Liking&) = default;
};

constexpr int kByName = 3;  // The highest precision.

// 0 if `range` does not match `name`; the higher, the narrower the range.
int Precision(const HeaderValue& range, std::string_view name) {
  if (range.Is(name)) return kByName;
  if (range.Is("*/*") || range.Is("*")) return 1;
  std::string_view subtype = range.name();
  const std::string_view type = TakeUntil('/', subtype);
  return subtype == "*" && EqualsIgnoringCase(type, TakeUntil('/', name)) ? 2
                                                                          : 0;
}

double Quality(const HeaderValue& range) {
  double quality = 1;  // Also if it is malformed.
  if (const auto text = range.Parameter("q")) {
    std::from_chars(text->data(), text->data() + text->size(), quality);
  }
  return quality;
}

// The narrowest range that matches decides.
Liking LikingFor(std::string_view name, std::string_view ranges) {
  Liking liking;
  while (!ranges.empty()) {
    const HeaderValue range(TakeUntil(',', ranges));
    const int precision = Precision(range, name);
    if (precision > liking.precision) liking = {Quality(range), precision};
  }
  return liking;
}

}  // namespace

MediaType Negotiate(std::string_view accept, std::string_view format,
                    Results::Kind kind, bool names_graphs) {
  const Types offers = kind != Results::Kind::kTriples ? Types(kSolutionTypes)
                       : names_graphs                  ? Types(kDatasetTypes)
                                                       : Types(kTripleTypes);
  const auto is_named = [accept](std::string_view name) {
    const Liking liking = LikingFor(name, accept);
    return liking.precision == kByName && liking.quality > 0;
  };
  if (!format.empty() &&
      (is_named("text/html") ||
       std::ranges::none_of(offers, is_named, &MediaType::name))) {
    if (const auto type = TypeNamed(std::string(format), offers)) return *type;
  }
  if (accept.empty() || accept == offers[0].name) return offers[0];
  MediaType best = offers[0];
  Liking best_liking;
  for (const MediaType& offer : offers) {
    const Liking liking = LikingFor(offer.name, accept);
    if (liking > best_liking) {
      best = offer;
      best_liking = liking;
    }
  }
  if (best_liking.quality > 0) return best;
  if (is_named(kRdfThriftType) || is_named("application/sparql-results+thrift"))
    return offers[0];
  // As a last resort, since many clients name these beside a wildcard.
  if (kind == Results::Kind::kTriples && is_named("application/json"))
    return kDatasetTypes[2];
  if (kind != Results::Kind::kTriples && is_named("text/plain")) return kTable;
  std::string message = "the Accept field allows no type of this answer:";
  for (const MediaType& offer : offers) message.append(" ").append(offer.name);
  if (names_graphs) message += "; it has more than one graph";
  throw HttpError(HttpStatus::kNotAcceptable, message);
}

std::optional<std::string_view> NegotiateDataset(std::string_view accept) {
  const auto quality_by_name = [accept](std::string_view name) {
    const Liking liking = LikingFor(name, accept);
    return liking.precision == kByName ? liking.quality : 0;
  };
  for (const MediaType& offer : kGraphTypes) {
    if (quality_by_name(offer.name) > 0) return std::nullopt;
  }
  constexpr std::string_view kTypes[] = {"application/trig",
                                         "application/n-quads"};
  const std::string_view best = std::ranges::max(kTypes, {}, quality_by_name);
  if (quality_by_name(best) > 0 || quality_by_name(kRdfThriftType) > 0)
    return best;
  return std::nullopt;
}

bool PrefersJsonToText(std::string_view accept) {
  return std::max(LikingFor("application/json", accept),
                  LikingFor(kSolutionTypes[0].name, accept)) >
         LikingFor("text/plain", accept);
}

std::string PreferredLanguage(std::string_view accept_language) {
  std::string_view best;
  double best_quality = 0;
  while (!accept_language.empty()) {
    const HeaderValue range(TakeUntil(',', accept_language));
    if (range.Is("*") || Quality(range) <= best_quality) continue;
    best = range.name();
    best_quality = Quality(range);
  }
  return std::string(best).append(",").append(best.substr(0, best.find('-')));
}

bool AcceptsGzip(std::string_view accept_encoding) {
  return LikingFor("gzip", accept_encoding).quality > 0;
}

}  // namespace trivium
