trivium_test(wcoj trivium_wcoj)
