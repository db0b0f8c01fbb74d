trivium_test(update trivium_test_answer)

# Queries share nothing but the storage, so only that is compiled anew.
if(TRIVIUM_THREADS)
  foreach(target trivium_storage update_test)
    target_compile_options(${target} PRIVATE -Og -g1 -fsanitize=thread)
  endforeach()
  target_link_options(update_test PRIVATE -fsanitize=thread)
endif()
