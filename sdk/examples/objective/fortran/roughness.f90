! An objective: f(x) = |x_1 - 1| + the sum of |x_(i+1) - x_i - 1|. It is 0 at x = (1, 2, ..., n).
! The function is an sg_evaluate_function, so the host calls it directly. It is recursive so that no local variable is
! static, because runs may share it between threads.
recursive function roughness_evaluate(self, n, x, f, g) result(status) bind(c)
    use, intrinsic :: iso_c_binding, only: c_double, c_int32_t, c_int64_t, c_ptr
    implicit none
    type(c_ptr), value :: self
    integer(c_int64_t), value :: n
    real(c_double), intent(in) :: x(n)
    real(c_double), intent(out) :: f
    real(c_double), intent(out), optional :: g(n) ! A null pointer arrives as an absent argument.
    integer(c_int32_t) :: status

    integer(c_int32_t), parameter :: sg_ok = 0
    real(c_double) :: excess(n), slope(n)

    excess = x - eoshift(x, -1) - 1
    f = sum(abs(excess))
    if (present(g)) then
        slope = merge(1, 0, excess > 0) - merge(1, 0, excess < 0)
        g = slope - eoshift(slope, 1)
    end if
    status = sg_ok
end function
