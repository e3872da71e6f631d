load("//:node_modules/sassbuild/bazel/sass.bzl", "sass_binary")

sass_binary(
    name = "site",
    src = "site.scss",
    deps = ["//tokens"],
)

sass_binary(
    name = "print",
    src = "print.scss",
    style = "compressed",
    deps = ["//tokens"],
)
