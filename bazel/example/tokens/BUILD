load("//:node_modules/sassbuild/bazel/sass.bzl", "sass_library")

sass_library(
    name = "tokens",
    srcs = ["_tokens.scss"],
    load_paths = ["."],
    visibility = ["//visibility:public"],
)
