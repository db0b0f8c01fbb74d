#include "rdf/input/document.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "fmt/format.h"

namespace trivium {
namespace {

using std::string_literals::operator""s;

// 1,000 spaces.
const std::string& Gzip() {
  static const std::string kBytes =
      "\x1F\x8B\x08\x00\x00\x00\x00\x00\x02\x03\x53\x50\x18\x05\xA3\x60\x14\x0C\x77\x00\x00\x82\xE3\x93\xCD\xE8\x03\x00\x00"s;
  return kBytes;
}

std::string TarMember(const std::string& name, const std::string& data) {
  std::string block(512, '\0');
  block.replace(0, name.size(), name);
  block.replace(124, 11, fmt::format("{:011o}", data.size()));
  block.replace(148, 9, "        0");
  unsigned sum = 0;
  for (const unsigned char byte : block) sum += byte;
  block.replace(148, 7, fmt::format("{:06o}", sum) + '\0');
  return block + data + std::string(-data.size() % 512, '\0');
}

struct Seen {
  size_t unpacked = 0;
  std::vector<std::string> read;
  std::vector<std::string> passed_over;
};

Seen Visit(const std::string& bytes) {
  Seen seen;
  DocumentInfo info = {.name = "f"};
  info.on_unpacked = [&](size_t size) { seen.unpacked += size; };
  info.on_passed_over = [&](const std::string& name) {
    seen.passed_over.push_back(name);
  };
  ForEachDocument(StringSource(bytes), info, [&](const Document& document) {
    ReadRdf(document.text, document.options, [](const QuadView&) {});
    seen.read.push_back(document.options.name);
  });
  return seen;
}

TEST(Documents, UnpackedBytesCountOnce) {
  EXPECT_EQ(Visit("# text").unpacked, 6);
  EXPECT_EQ(Visit(Gzip() + Gzip()).unpacked, 2000);
  // Padding unpacks to nothing, but must be read too.
  EXPECT_EQ(Visit(Gzip() + std::string(5000, '\0')).unpacked,
            Gzip().size() + 5000);
}

TEST(Documents, SkippedAndCompressedMembersCount) {
  std::string packed;
  for (int i = 0; i < 100; ++i) packed += Gzip();
  const Seen seen = Visit(
      TarMember("a.png", std::string(3000, 'x')) + TarMember(".b.nt", "x") +
      TarMember("c.nt.gz", packed) + std::string(1024, '\0'));
  EXPECT_EQ(seen.unpacked, 103'001);
  EXPECT_EQ(seen.read, std::vector{"f/c.nt.gz"s});
  EXPECT_EQ(seen.passed_over, std::vector{"f/a.png"s});
}

}  // namespace
}  // namespace trivium
