package io.wearbench.bench.link;

/** Linux's error numbers, from asm-generic/errno-base.h. */
final class Errno {
  static final int ENOENT = 2;
  static final int EAGAIN = 11;
  static final int EACCES = 13;
  static final int EBUSY = 16;
  static final int EINVAL = 22;
  static final int ENOTTY = 25;

  private Errno() {}
}
