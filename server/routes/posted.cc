#include "server/routes/posted.h"

#include <algorithm>
#include <cstdint>
#include <span>

#include "rdf/unicode.h"
#include "server/body/charset.h"
#include "server/http/conditions.h"
#include "server/http/header_value.h"
#include "server/routes/writing.h"

namespace trivium {
namespace {

constexpr std::string_view kFormType = "application/x-www-form-urlencoded";
constexpr std::string_view kQueryType = "application/sparql-query";
constexpr std::string_view kUpdateType = "application/sparql-update";

// Splits a form that comes in pieces. Only its parameter `update` is an upload,
// which the header cannot tell.
class FormReader {
 public:
  FormReader(const Exchange& exchange, std::vector<Parameter>& parameters,
             Spool& update)
      : exchange_(exchange), parameters_(parameters), update_(update) {}

  void Read() {
    const bool may_be_larger = upload_limit_.bytes > request_limit_.bytes;
    SizeLimit limit = request_limit_;
    if (may_be_larger && exchange_.access.MayWrite(exchange_.request)) {
      limit = upload_limit_;
    } else if (may_be_larger) {
      limit.subject = "the form, whose sender may not write,";
    }
    Body& body = exchange_.body;
    body.Open(limit);
    for (std::string_view piece; !(piece = body.Next()).empty();) {
      while (!piece.empty()) {
        const bool ends = piece.find('&') != piece.npos;
        Take(TakeUntil('&', piece), ends);
      }
    }
    Take({}, true);
  }

 private:
  // `text` continues the current parameter, and `ends` it or not.
  void Take(std::string_view text, bool ends) {
    constexpr std::string_view kUpdateStart = "update=";
    pending_.append(text);
    if (!in_update_ && pending_.starts_with(kUpdateStart)) {
      StartUpdate();
      pending_.erase(0, kUpdateStart.size());
    }
    if (in_update_) return TakeUpdate(ends);
    request_limit_.Check(held_ + pending_.size());
    if (!ends) return;
    held_ += pending_.size() + 1;
    if (!pending_.empty()) parameters_.push_back(ReadParameter(pending_));
    pending_.clear();
  }

  void StartUpdate() {
    CheckUpdate(exchange_);
    exchange_.body.AllowSlow();
    parameters_.push_back({"update", ""});
    in_update_ = true;
  }

  void TakeUpdate(bool ends) {
    size_t size = pending_.size();
    // The last escape may still lack a digit or two.
    if (!ends)
      size = std::min(size, pending_.find('%', std::max<size_t>(size, 2) - 2));
    update_.Append(DecodeFormText(std::string_view(pending_).substr(0, size)));
    upload_limit_.Check(update_.size());
    pending_.erase(0, size);
    in_update_ = !ends;
  }

  const Exchange& exchange_;
  std::vector<Parameter>& parameters_;
  Spool& update_;
  SizeLimit request_limit_ = SizeLimit::OfRequest(exchange_.options);
  SizeLimit upload_limit_ = SizeLimit::OfUpload(exchange_.options);
  std::string pending_;  // Of the current parameter, and not yet decoded.
  bool in_update_ = false;
  uint64_t held_ = 0;  // The bytes of the other parameters so far.
};

std::string ReadQuery(const Exchange& exchange) {
  exchange.body.Open(SizeLimit::OfRequest(exchange.options));
  std::string query;
  for (std::string_view piece; !(piece = exchange.body.Next()).empty();)
    query.append(piece);
  return query;
}

}  // namespace

bool IsProtocolType(std::string_view content_type) {
  const HeaderValue type(content_type);
  return type.Is(kFormType) || type.Is(kQueryType) || type.Is(kUpdateType);
}

void ReadPosted(const Exchange& exchange, std::vector<Parameter>& parameters,
                PostedUpdate& update) {
  const std::string& content_type = exchange.request.content_type;
  if (!IsProtocolType(content_type)) {
    throw HttpError(
        HttpStatus::kUnsupportedMediaType,
        "the Content-Type of a POST must be application/sparql-query, "
        "application/sparql-update or application/x-www-form-urlencoded; a "
        "graph is sent to /store, with ?default or ?graph=IRI");
  }
  const HeaderValue type(content_type);
  if (type.Is(kUpdateType)) CheckUpdate(exchange);
  update.charset = CharsetOfSparql(content_type);
  const size_t from_url = parameters.size();
  if (type.Is(kUpdateType)) {
    exchange.body.OpenUpload(SizeLimit::OfUpload(exchange.options));
    exchange.body.CopyTo(update.text);
    parameters.push_back({"update", ""});
  } else if (type.Is(kQueryType)) {
    parameters.push_back({"query", ReadQuery(exchange)});
  } else {
    FormReader(exchange, parameters, update.text).Read();
  }
  if (update.charset.empty()) return;
  const std::span posted = std::span(parameters).subspan(from_url);
  // Clients escape a form as UTF-8, and many name their own default all the
  // same.
  if (type.Is(kFormType) &&
      std::ranges::all_of(posted, IsValidUtf8, &Parameter::value) &&
      IsUtf8(update.text.Read())) {
    return update.charset.clear();
  }
  for (auto& [name, value] : posted) {
    exchange.supervisor.Poll();
    value = ConvertToUtf8(value, update.charset, "the body");
  }
}

void CheckUpdate(const Exchange& exchange) {
  CheckWrite(exchange);
  RefuseConditions(exchange.request);
}

}  // namespace trivium
