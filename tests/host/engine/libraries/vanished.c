__attribute__((visibility("default"))) double helper_from_elsewhere(void) {
    return 1;
}
