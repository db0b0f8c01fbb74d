trivium_test(update trivium_test_answer)

# Only the layers in which threads meet are compiled anew. ThreadSanitizer must
# also see the owners of a snapshot release its parts.
if(TRIVIUM_THREADS)
  foreach(target trivium_runtime trivium_storage trivium_wcoj trivium_paths
                 trivium_executor trivium_engine update_test)
    target_compile_options(${target} PRIVATE -Og -g1 -fsanitize=thread)
  endforeach()
  target_link_options(update_test PRIVATE -fsanitize=thread)
endif()
