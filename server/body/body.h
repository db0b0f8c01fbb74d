#ifndef TRIVIUM_SERVER_BODY_BODY_H_
#define TRIVIUM_SERVER_BODY_BODY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/formats.h"
#include "server/body/digests.h"
#include "server/body/size_limit.h"
#include "server/body/spool.h"
#include "server/http/request.h"
#include "server/http/response.h"
#include "server/limits/supervisor.h"

namespace trivium {

// The body of one request: unpacked, verified and held to a limit. Nothing of
// it is read, or asked for with "100 Continue", before Next or Discard. Its end
// starts the supervisor's clock. It borrows its arguments, and throws
// HttpError.
class Body {
 public:
  Body(const Request& request, RequestReader& reader, Response& response,
       Supervisor& supervisor)
      : request_(request),
        reader_(reader),
        response_(response),
        supervisor_(supervisor) {}

  // Checks what the header says of the body. Comes before Next.
  void Open(const SizeLimit& limit);
  // The same for a body that must be there, and may be slow.
  void OpenUpload(const SizeLimit& limit);
  // From now on it may take any time, unless it stalls or trickles.
  void AllowSlow() { reader_.AllowSlowBody(); }

  // The next piece, which lasts until the next call; empty at the end. Only
  // then is the body known to be whole and sound.
  std::string_view Next();

  // Appends all pieces that are left.
  void CopyTo(Spool& spool);

  // In place of all that, for a method that gives a body no meaning.
  void Discard(const SizeLimit& limit);

 private:
  void CheckCodings();
  // The next piece as it was sent.
  std::string_view Receive();
  ByteSource OpenUnpacked();
  std::string_view Unpack();

  const Request& request_;
  RequestReader& reader_;
  Response& response_;
  Supervisor& supervisor_;
  SizeLimit limit_;
  uint64_t received_ = 0;
  std::optional<Digests> digests_;
  bool is_packed_ = false;
  ByteSource unpacked_;
  std::string buffer_;  // For a piece of that.
  bool ended_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_BODY_H_
