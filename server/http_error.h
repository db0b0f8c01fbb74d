#ifndef TRIVIUM_SERVER_HTTP_ERROR_H_
#define TRIVIUM_SERVER_HTTP_ERROR_H_

#include <string>

#include "runtime/error.h"

namespace trivium {

enum class HttpStatus {
  kOk = 200,
  kCreated = 201,
  kNotModified = 304,
  kBadRequest = 400,
  kUnauthorized = 401,
  kForbidden = 403,
  kNotFound = 404,
  kMethodNotAllowed = 405,
  kNotAcceptable = 406,
  kRequestTimeout = 408,
  kConflict = 409,
  kLengthRequired = 411,
  kPreconditionFailed = 412,
  kContentTooLarge = 413,
  kUnsupportedMediaType = 415,
  kExpectationFailed = 417,
  kHeaderTooLarge = 431,
  kClientLeft = 499,  // As nginx logs it.
  kInternalError = 500,
  kNotImplemented = 501,
  kBadGateway = 502,
  kUnavailable = 503,
  kTimeout = 504,
  kInsufficientStorage = 507,  // Memory or disk.
};

// A fault of a request for which HTTP has a status of its own.
class HttpError : public Error {
 public:
  HttpError(HttpStatus status, const std::string& message)
      : Error(Cause::kInvalid, message), status_(status) {}

  HttpStatus status() const { return status_; }

 private:
  HttpStatus status_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_ERROR_H_
