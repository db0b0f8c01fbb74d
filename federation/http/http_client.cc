#include "federation/http/http_client.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "absl/strings/ascii.h"
#include "federation/http/codings.h"
#include "federation/http/mending.h"
#include "federation/http/transfer.h"
#include "fmt/format.h"
#include "rdf/iri.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using namespace std::chrono_literals;

constexpr int kMaxRedirects = 10;
// An answer is held in memory, and the parser of JSON takes under 4 GiB.
constexpr size_t kMaxAnswerBytes = size_t{2} << 30;

// The pauses double. Ten add up to half a minute, in which a server restarts.
constexpr auto kFirstPause = 30ms;
constexpr int kRetriesUnasked = 10;
// A server that has named the time to come back thrice will go on doing so.
constexpr int kRetriesAsked = 3;
// For one request in all. Rate limits mostly count by the minute; a longer wait
// is a ban or a maintenance, and would look like a hang.
constexpr std::chrono::seconds kLongestWait = 120s;

[[noreturn]] void Fail(const std::string& message) {
  throw Error(Error::Cause::kRemote, message);
}

std::string OriginOf(const std::string& url) {
  return "the answer of <" + url + ">";
}

// "bytes 0-9/10" is the whole.
bool IsPart(std::string_view range, std::string_view length) {
  uint64_t size = 0;
  std::from_chars(length.data(), length.data() + length.size(), size);
  return range != fmt::format("bytes 0-{}/{}", size - 1, size);
}

// For the header, and again for the trailer.
void RequireWhole(const Transfer& transfer) {
  const HttpFields& fields = transfer.fields();
  const std::string origin = OriginOf(transfer.iri());
  if (std::ranges::count(fields.List("x-sql-state"), "s1tat") > 0) {
    Fail(origin + " is cut short: the server stopped at its time limit " +
         "(X-SQL-State: S1TAT)");
  }
  const std::string_view range = fields.Get("content-range");
  if ((transfer.status() == 206 || !range.empty()) &&
      IsPart(range, fields.Get("content-length"))) {
    Fail(
        fmt::format("{} is cut short: the server marks it as a part (status "
                    "{}{}{})",
                    origin, transfer.status(),
                    range.empty() ? "" : ", Content-Range: ", Excerpt(range)));
  }
  if (fields.HasNextPage()) {
    Fail(origin + " is cut short: it is one page of several " +
         "(Link with rel=\"next\")");
  }
  const std::vector<std::string> lengths = fields.List("content-length");
  if (std::ranges::adjacent_find(lengths, std::not_equal_to()) != lengths.end())
    Fail(origin + " has several values of Content-Length");
}

ByteSource BodyOf(const std::shared_ptr<Transfer>& transfer) {
  return Decoded(
      [transfer](char* out, size_t capacity) {
        const size_t size = transfer->Read(out, capacity);
        if (size == 0) RequireWhole(*transfer);
        return size;
      },
      transfer->fields(), OriginOf(transfer->iri()),
      // One piece from the network can unpack to gigabytes.
      [transfer](size_t /*bytes*/) { transfer->CheckStop(); });
}

// The status, with what the server said.
std::string RefusalOf(const std::shared_ptr<Transfer>& transfer) {
  std::string said;
  try {
    if (transfer->fields().MediaType() == "text/plain") {
      ByteSource body = BodyOf(transfer);
      said = Excerpt(Peek(body, kExcerptBytes));
    }
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::kRemote) throw;
  }
  return fmt::format("<{}> answered with status {}{}{}", transfer->iri(),
                     transfer->status(), said.empty() ? "" : ": ", said);
}

}  // namespace

std::string HttpReply::Origin() const { return OriginOf(url); }

HttpClient::HttpClient(std::optional<std::vector<std::string>> allowed_hosts,
                       std::function<bool()> should_stop)
    : allowed_hosts_(std::move(allowed_hosts)),
      should_stop_(std::move(should_stop)) {}

HttpDownload HttpClient::Get(const std::string& iri,
                             const std::string& accept) {
  HttpDownload download;
  Send({iri, accept}, Retry::kWhenAsked, [&](const TransferPtr& transfer) {
    download = {{transfer->iri(), transfer->fields()}, BodyOf(transfer)};
  });
  return download;
}

HttpAnswer HttpClient::Post(const std::string& iri, const std::string& accept,
                            const Form& form, Retry retry) {
  const auto is_plain = [](unsigned char c) {
    return absl::ascii_isalnum(c) || c == '-' || c == '_' || c == '.' ||
           c == ',' || c == ':' || c == '/';
  };
  std::string text;
  for (const auto& [name, value] : form) {
    text.append(text.empty() ? "" : "&").append(name).append("=");
    text += PercentEncoded(value, is_plain);
  }
  HttpAnswer answer;
  Send({iri, accept, &text}, retry, [&](const TransferPtr& transfer) {
    answer.url = transfer->iri();
    answer.body = ReadAnswer(BodyOf(transfer), answer.Origin());
    answer.fields = transfer->fields();
  });
  return answer;
}

HttpAnswer HttpClient::Update(const std::string& iri, const std::string& sparql,
                              const std::string& token) {
  if (std::ranges::any_of(token, absl::ascii_iscntrl))
    throw Error(Error::Cause::kInvalid, "the token has a control character");
  std::vector<std::string> fields = {"Content-Type: application/sparql-update"};
  if (!token.empty()) fields.push_back("Authorization: Bearer " + token);
  const std::string target = MendedIri(iri);
  const auto transfer = std::make_shared<Transfer>(
      std::make_shared<Connections>(should_stop_),
      Transfer::Request{target, CheckedUrl(target, allowed_hosts_),
                        "text/plain, */*;q=0.1", &sparql, std::move(fields)});
  if (transfer->status() / 100 != 2) Fail(RefusalOf(transfer));
  return {{target, transfer->fields()},
          ReadAnswer(BodyOf(transfer), OriginOf(target))};
}

void HttpClient::Send(const Request& request, Retry retry,
                      const std::function<void(const TransferPtr&)>& receive) {
  if (!connections_) connections_ = std::make_shared<Connections>(should_stop_);
  if (const auto resting = resting_.find(request.iri);
      resting != resting_.end() && Clock::now() < resting->second) {
    Fail("<" + request.iri + "> has asked for a pause that is not over");
  }
  const int most = retry == Retry::kWhenAsked ? kRetriesAsked : kRetriesUnasked;
  std::chrono::seconds waited = 0s;
  for (int retries = 0;; ++retries) {
    std::optional<std::chrono::seconds> asked;
    try {
      const TransferPtr transfer = FollowRedirects(request);
      const long status = transfer->status();
      if (status == 200 || status == 206) {
        RequireWhole(*transfer);
        return receive(transfer);
      }
      if (status == 429 || status == 503)
        asked = transfer->fields().RetryAfter();
      const bool too_long = asked && waited + *asked > kLongestWait;
      const bool unavailable =
          retry != Retry::kWhenAsked && (status == 502 || status == 503);
      if (too_long || retries == most || !(asked || unavailable)) {
        if (!asked) Fail(RefusalOf(transfer));
        resting_[request.iri] = Clock::now() + *asked;
        Fail(fmt::format(
            "{}; it asks for a wait of {} s (Retry-After), {}",
            RefusalOf(transfer), asked->count(),
            too_long
                ? fmt::format("which is too long: Trivium waits {} s in all",
                              kLongestWait.count())
                : fmt::format("still after {} attempts", retries + 1)));
      }
    } catch (const ConnectionError&) {
      if (retry != Retry::kWhenLost || retries == most) throw;
    }
    waited += asked.value_or(0s);
    const auto end =
        Clock::now() + std::max<Clock::duration>(kFirstPause * (1 << retries),
                                                 asked.value_or(0s));
    while (Clock::now() < end) connections_->Wait();
  }
}

HttpClient::TransferPtr HttpClient::FollowRedirects(const Request& request) {
  std::string iri = MendedIri(request.iri);
  const std::string* form = request.form;
  for (int redirects = 0; redirects <= kMaxRedirects; ++redirects) {
    auto transfer = std::make_shared<Transfer>(
        connections_, Transfer::Request{iri, CheckedUrl(iri, allowed_hosts_),
                                        request.accept, form});
    const std::string_view location = transfer->fields().Get("location");
    if (transfer->status() / 100 != 3 || location.empty()) return transfer;
    iri = ResolveIri(iri, MendedIri(location));
    if (transfer->status() == 303) form = nullptr;  // "See Other"
  }
  Fail(fmt::format("<{}> redirects without end", request.iri));
}

std::string ReadAnswer(const ByteSource& source, const std::string& origin) {
  std::string text;
  std::array<char, size_t{16} << 10> piece{};
  while (const size_t size = source(piece.data(), piece.size())) {
    if (text.size() + size > kMaxAnswerBytes)
      throw Error(Error::Cause::kLimit, origin + " passes the limit of 2 GiB");
    text.append(piece.data(), size);
  }
  return text;
}

}  // namespace trivium
