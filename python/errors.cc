#include "python/errors.h"

#include <pybind11/pybind11.h>

#include <utility>

#include "python/watch.h"
#include "runtime/error.h"

namespace trivium {
namespace {

namespace py = pybind11;

const char* ClassOf(Error::Cause cause) {
  using enum Error::Cause;
  static constexpr std::pair<Error::Cause, const char*> kClasses[] = {
      {kSyntax, "ParseError"},
      {kInvalid, "InvalidError"},
      {kUnsupported, "UnsupportedError"},
      {kNotFound, "NotFoundError"},
      {kIo, "FileError"},
      {kCorrupt, "CorruptError"},
      {kLimit, "LimitError"},
      {kCancelled, "CancelledError"},
      {kForbidden, "ForbiddenError"},
      {kRemote, "RemoteError"}};
  for (const auto& [known, name] : kClasses) {
    if (known == cause) return name;
  }
  return "Error";
}

void Raise(const char* name, py::handle message) {
  const py::object type = py::module_::import("trivium._errors").attr(name);
  PyErr_SetObject(type.ptr(), message.ptr());
}

}  // namespace

void TranslateFailure(std::exception_ptr failure) {
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const Watch::Interrupted&) {
    return;
  } catch (const Watch::TimedOut& timeout) {
    Raise("TimedOutError",
          py::str("the timeout of {:g} s has passed").format(timeout.seconds));
  } catch (const Error& error) {
    // A message may quote a path or a document that is no UTF-8.
    Raise(ClassOf(error.cause()),
          py::bytes(error.what()).attr("decode")("utf-8", "backslashreplace"));
  }
}

}  // namespace trivium
