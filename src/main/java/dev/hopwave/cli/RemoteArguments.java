package dev.hopwave.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.regex.Pattern;

/**
 * Carries a command's arguments to a remote driver unchanged. YARN passes them through a shell, in
 * which Spark leaves backslashes and backticks open, and every cluster manager replaces some
 * markers of its own, such as double braces.
 */
final class RemoteArguments {
  private static final String ENCODED = "hopwave-base64:";
  private static final Pattern AT_RISK =
      Pattern.compile("[\\\\`\\p{Cntrl}]|\\{\\{|}}|<[A-Z_]+>|\\$[($]|^" + ENCODED);

  private RemoteArguments() {}

  /** Leaves ordinary arguments as they are, for the cluster's logs and pages. */
  static String encode(String argument) {
    return AT_RISK.matcher(argument).find()
        ? ENCODED + Base64.getUrlEncoder().encodeToString(argument.getBytes(UTF_8))
        : argument;
  }

  static String decode(String argument) {
    return argument.startsWith(ENCODED)
        ? new String(Base64.getUrlDecoder().decode(argument.substring(ENCODED.length())), UTF_8)
        : argument;
  }
}
