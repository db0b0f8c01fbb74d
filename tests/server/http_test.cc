// What a test from outside cannot reach: remote clients and short time limits.

#include <gtest/gtest.h>
#include <sys/socket.h>
#include <zlib.h>

#include <array>
#include <chrono>
#include <optional>
#include <string>

#include "server/http/conditions.h"
#include "server/http/negotiation.h"
#include "server/http/request.h"
#include "server/http/response.h"
#include "server/limits/supervisor.h"

namespace trivium {
namespace {

class ConnectionTest : public testing::Test {
 protected:
  void SetUp() override {
    std::array<int, 2> ends;
    ASSERT_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()), 0);
    server.emplace(ends[0], std::chrono::milliseconds(20));
    client.emplace(ends[1], std::chrono::milliseconds(20));
  }

  // Closes the server's end, and returns the body that it has sent.
  std::string TakeBody() {
    server.reset();
    std::string text;
    std::array<char, 4096> piece;
    while (const size_t size = client->Receive(piece))
      text.append(piece.data(), size);
    header = text.substr(0, text.find("\r\n\r\n") + 4);
    return text.substr(header.size());
  }

  std::optional<Socket> server;
  std::optional<Socket> client;
  std::string header;
};

std::string Unchunk(std::string_view chunks) {
  std::string body;
  while (const size_t size = std::stoul(std::string(chunks), nullptr, 16)) {
    chunks.remove_prefix(chunks.find('\n') + 1);
    body += chunks.substr(0, size);
    chunks.remove_prefix(size + 2);
  }
  EXPECT_EQ(chunks, "0\r\n\r\n");
  return body;
}

std::string Gunzip(std::string compressed) {
  std::string text(1 << 20, '\0');
  z_stream stream = {};
  inflateInit2(&stream, MAX_WBITS + 16);
  stream.next_in = reinterpret_cast<Bytef*>(compressed.data());
  stream.avail_in = compressed.size();
  stream.next_out = reinterpret_cast<Bytef*>(text.data());
  stream.avail_out = text.size();
  EXPECT_EQ(inflate(&stream, Z_FINISH), Z_STREAM_END);
  text.resize(stream.total_out);
  inflateEnd(&stream);
  return text;
}

TEST_F(ConnectionTest, CompressesAStreamForARemoteClient) {
  std::string piece;
  for (int i = 0; i < 5000; ++i) piece += std::to_string(i * i);
  const Request request = {.accept_encoding = "br, gzip"};
  Response response(*server, request, /*may_compress=*/true);
  response.Write("text/csv", piece, false);
  response.Write("text/csv", "x", false);
  response.Write("text/csv", piece, true);
  EXPECT_EQ(Gunzip(Unchunk(TakeBody())), piece + "x" + piece);
  EXPECT_NE(header.find("Content-Encoding: gzip\r\n"), std::string::npos);
}

TEST_F(ConnectionTest, CompressesASinglePieceAndGivesItsLength) {
  const std::string piece(5000, 'a');
  const Request request = {.accept_encoding = "gzip"};
  Response(*server, request, true).Write("text/csv", piece, true);
  const std::string body = TakeBody();
  EXPECT_EQ(Gunzip(body), piece);
  EXPECT_NE(header.find("Content-Length: " + std::to_string(body.size())),
            std::string::npos);
}

TEST_F(ConnectionTest, EmptyPiecesDoNotEndTheBodyEarly) {
  const Request request;
  Response response(*server, request, true);
  for (const char* piece : {"a", "", "b"})
    response.Write("text/csv", piece, false);
  response.Write("text/csv", "", true);
  EXPECT_EQ(Unchunk(TakeBody()), "ab");
}

TEST_F(ConnectionTest, GivesUpOnAnIdleClient) {
  client->Send({"GET /sparql HTTP/1.1\r\nHost"});
  EXPECT_THROW(RequestReader(*server).Next(), HttpError);
  EXPECT_FALSE(RequestReader(*server).Next());
  EXPECT_THROW(server->Send({std::string(8 << 20, 'a')}), Error);
}

class TimeLimitTest : public ConnectionTest {
 protected:
  Supervisor& Start() {
    supervisor.emplace(options, *server, meter, scheduler).Start();
    return *supervisor;
  }

  ServerOptions options;
  MemoryPool pool = {UINT64_MAX, UINT64_MAX};
  MemoryMeter meter{pool};
  Scheduler scheduler{1, 1};
  std::optional<Supervisor> supervisor;
};

TEST_F(TimeLimitTest, TheDefaultMakesWayForInputButStaysFinite) {
  using Clock = Supervisor::Clock;
  Supervisor& limits = Start();
  const Clock::time_point first = limits.Deadline();
  limits.NoteProgress(0);
  EXPECT_EQ(limits.Deadline(), first);
  limits.NoteProgress(1'000'000'000);
  const Clock::time_point renewed = limits.Deadline();
  EXPECT_GT(renewed, first);
  EXPECT_LE(renewed, Clock::now() + std::chrono::minutes(1));
  limits.AllowTimeFor(1'000'000'000);
  EXPECT_EQ(limits.Deadline(), renewed + std::chrono::seconds(1000));
  limits.LiftDefaultLimit();
  EXPECT_EQ(limits.Deadline(), Clock::time_point::max());
}

TEST_F(TimeLimitTest, OneThatWasAskedForStays) {
  for (const bool by_operator : {true, false}) {
    options.timeout = by_operator ? std::optional(60.0) : std::nullopt;
    Supervisor& limits = Start();
    if (!by_operator) limits.LimitTime(60);
    const auto deadline = limits.Deadline();
    limits.NoteProgress(1'000'000'000);
    limits.AllowTimeFor(1'000'000'000);
    limits.LiftDefaultLimit();
    EXPECT_EQ(limits.Deadline(), deadline);
  }
}

TEST(Conditions, TheTagOfACompressedGraphIsItsOwnButServesAWrite) {
  const std::string packed = EntityTag("a1", "text/turtle", true);
  const Request read = {.if_none_match = packed};
  EXPECT_FALSE(CheckReadConditions(read, packed));
  EXPECT_TRUE(CheckReadConditions(read, EntityTag("a1", "text/turtle", false)));
  const Request write = {.if_match = packed};
  EXPECT_NO_THROW(CheckWriteConditions(write, "a1"));
  EXPECT_THROW(CheckWriteConditions(write, "a"), HttpError);
}

TEST(Negotiation, ChoosesByQualityThenPrecision) {
  using enum Results::Kind;
  constexpr std::string_view kJson = "application/sparql-results+json";
  const struct {
    std::string_view accept;
    Results::Kind kind;
    std::string_view chosen;
  } cases[] = {
      {"", kSolutions, kJson},
      {"*/*", kBoolean, kJson},
      {"*/*", kTriples, "text/turtle"},
      {"text/html, image/gif, *; q=.2, */*; q=.2", kSolutions, kJson},
      {"text/html,application/xml;q=0.9,*/*;q=0.8", kSolutions,
       "application/xml"},
      {"application/sparql-results+xml, application/rdf+xml", kTriples,
       "application/rdf+xml"},
      {"*/*, TEXT/CSV; charset=utf-8", kSolutions, "text/csv"},
      {"text/csv;q=0.5, application/json ; Q=0.6", kSolutions,
       "application/json"},
      {"text/*, text/turtle;q=0", kTriples, "text/n3"},
  };
  for (const auto& [accept, kind, chosen] : cases) {
    EXPECT_EQ(Negotiate(accept, "", kind).name, chosen) << accept;
  }
  for (const char* accept : {"text/turtle", "*/*;q=0", ",;,"}) {
    EXPECT_THROW(Negotiate(accept, "", kSolutions), HttpError) << accept;
  }
}

TEST(Negotiation, GzipOnlyWhereAccepted) {
  for (const char* field : {"gzip", "deflate, GZIP;q=0.1", "*"}) {
    EXPECT_TRUE(AcceptsGzip(field)) << field;
  }
  for (const char* field : {"", "identity", "*, gzip;q=0"}) {
    EXPECT_FALSE(AcceptsGzip(field)) << field;
  }
}

}  // namespace
}  // namespace trivium
