// An ERP planner re-plans from yesterday's routes after the orders have changed. It calls covtour through JNA:
//   java -cp /usr/share/java/jna.jar -Djna.library.path=build examples/Replan.java
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

public class Replan {
  public interface Covtour extends Library {
    int METRIC_EUCLIDEAN = 600, PART_SITE = 802, PART_CUSTOMER = 803, VEHICLE_CAPACITY = 100, FIGURE_COST = 400;

    String covtour_last_error();
    int covtour_instance_create(PointerByReference instance);
    int covtour_instance_set_coordinates(Pointer instance, int count, double[] x, double[] y, int metric);
    int covtour_instance_add_depots(Pointer instance, int count, int[] locations);
    int covtour_instance_add_sites(Pointer instance, int count, int[] locations);
    int covtour_instance_add_customers(Pointer instance, int count, int[] locations, double[] demands);
    int covtour_instance_set_ids(Pointer instance, int part, int first, int count, String[] ids);
    int covtour_instance_cover_by_radius(Pointer instance, double radius);
    int covtour_instance_set_parameter(Pointer instance, int parameter, double value);
    void covtour_instance_destroy(Pointer instance);
    int covtour_solver_create(PointerByReference solver);
    int covtour_solver_set_real(Pointer solver, String name, double value);
    int covtour_solver_set_warm_start(Pointer solver, Pointer solution);
    int covtour_solve(Pointer solver, Pointer instance, PointerByReference solution);
    void covtour_solver_destroy(Pointer solver);
    int covtour_solution_transfer(Pointer source, Pointer instance, PointerByReference solution);
    int covtour_solution_check(Pointer solution, IntByReference violationCount);
    int covtour_solution_get_violation(Pointer solution, int index, IntByReference rule, PointerByReference message);
    int covtour_solution_get_figure(Pointer solution, int figure, DoubleByReference value);
    void covtour_solution_destroy(Pointer solution);
  }

  static final Covtour C = Native.load("covtour", Covtour.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));

  record Order(String id, double east, double north, double pallets) {}

  static void must(int code) {
    if (code != 0) throw new IllegalStateException(C.covtour_last_error());
  }

  static Pointer made(ToIntFunction<PointerByReference> make) {
    PointerByReference result = new PointerByReference();
    must(make.applyAsInt(result));
    return result.getValue();
  }

  // The warehouse is the last location. Shops within 1.5 km of each other can share a drop.
  static Pointer instanceOf(List<Order> orders) {
    int count = orders.size();
    double[] x = new double[count + 1], y = new double[count + 1], pallets = new double[count];
    for (int at = 0; at < count; at++) {
      x[at] = orders.get(at).east();
      y[at] = orders.get(at).north();
      pallets[at] = orders.get(at).pallets();
    }
    int[] locations = IntStream.range(0, count).toArray();
    String[] ids = orders.stream().map(Order::id).toArray(String[]::new);
    Pointer instance = made(C::covtour_instance_create);
    must(C.covtour_instance_set_coordinates(instance, count + 1, x, y, Covtour.METRIC_EUCLIDEAN));
    must(C.covtour_instance_add_depots(instance, 1, new int[] {count}));
    must(C.covtour_instance_add_sites(instance, count, locations));
    must(C.covtour_instance_add_customers(instance, count, locations, pallets));
    must(C.covtour_instance_set_ids(instance, Covtour.PART_SITE, 0, count, ids));
    must(C.covtour_instance_set_ids(instance, Covtour.PART_CUSTOMER, 0, count, ids));
    must(C.covtour_instance_cover_by_radius(instance, 1.5));
    must(C.covtour_instance_set_parameter(instance, Covtour.VEHICLE_CAPACITY, 12));
    return instance;
  }

  static void report(String title, Pointer plan) {
    IntByReference broken = new IntByReference();
    DoubleByReference cost = new DoubleByReference();
    must(C.covtour_solution_check(plan, broken));
    must(C.covtour_solution_get_figure(plan, Covtour.FIGURE_COST, cost));
    System.out.printf("%s: %d broken rules, %.1f km%n", title, broken.getValue(), cost.getValue());
    for (int at = 0; at < broken.getValue(); at++) {
      int index = at;
      Pointer message = made(text -> C.covtour_solution_get_violation(plan, index, null, text));
      System.out.println("  " + message.getString(0, "UTF-8"));
    }
  }

  public static void main(String[] arguments) {
    List<Order> orders = new ArrayList<>(List.of(
        new Order("SO-101", 8, 5, 4), new Order("SO-102", 9, 6, 3), new Order("SO-103", 12, 2, 4),
        new Order("SO-104", -6, 9, 5), new Order("SO-105", -7, 10, 4), new Order("SO-106", -11, 4, 2),
        new Order("SO-107", 2, -11, 6), new Order("SO-108", 3, -12, 3)));
    Pointer solver = made(C::covtour_solver_create);
    must(C.covtour_solver_set_real(solver, "time_limit", 2));
    Pointer yesterday = instanceOf(orders);
    Pointer oldPlan = made(plan -> C.covtour_solve(solver, yesterday, plan));
    report("Yesterday's plan", oldPlan);

    orders.removeIf(order -> order.id().equals("SO-106"));
    orders.set(0, new Order("SO-101", 8, 5, 8));
    orders.add(new Order("SO-109", -4, -8, 3));
    Pointer today = instanceOf(orders);
    Pointer stalePlan = made(plan -> C.covtour_solution_transfer(oldPlan, today, plan));
    report("The same routes today", stalePlan);

    // The start is matched by id, and repaired.
    must(C.covtour_solver_set_warm_start(solver, oldPlan));
    Pointer newPlan = made(plan -> C.covtour_solve(solver, today, plan));
    report("Today's plan", newPlan);

    List.of(oldPlan, stalePlan, newPlan).forEach(C::covtour_solution_destroy);
    List.of(yesterday, today).forEach(C::covtour_instance_destroy);
    C.covtour_solver_destroy(solver);
  }
}
