import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.apache.shiro.authc.credential.DefaultPasswordService;

/** Takes a hash and a password in hex, and exits 0 if they match. */
class Shiro {
  public static void main(String[] args) {
    String password = new String(HexFormat.of().parseHex(args[1]), StandardCharsets.UTF_8);
    System.exit(new DefaultPasswordService().passwordsMatch(password, args[0]) ? 0 : 1);
  }
}
