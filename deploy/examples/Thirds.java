package example;

import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.Group;
import org.rollcall.algorithm.TernarySearch;

public final class Thirds implements Algorithm.Ternary {
  @Override
  public String name() {
    return "thirds";
  }

  @Override
  public String description() {
    return "cuts every impure group into three";
  }

  @Override
  public void run(TernarySearch search) {
    resolve(search, search.shuffled());
  }

  private void resolve(TernarySearch search, Group group) {
    TernarySearch.Result result = search.test(group);
    if (result instanceof TernarySearch.Tainted tainted) {
      search.found(tainted.sensor());
    } else if (result instanceof TernarySearch.Impure) {
      search.expect(group.size() > 1, "two silent sensors take two places");
      for (Group part : group.parts(3)) {
        resolve(search, part);
      }
    }
  }
}
