!> A program written for release 1.1. Neither it nor the files beside it may ever change. The module
!> refers to the physics' every function, and foehn_values to every key.
program caller
  use, intrinsic :: iso_fortran_env, only: int32, wp => real64
  use foehn
  implicit none
  integer(int32), parameter :: columns = 1, levels = 40
  real(wp), parameter :: dt = 600 !< (s)
  type(foehn_settings) :: settings
  type(foehn_values) :: values
  real(wp), dimension(columns, levels) :: u = 10, v = 0, t = 270, q = 0, p_full, z_full, dudt, dvdt, dtdt, dqdt
  real(wp), dimension(columns, levels + 1) :: p_half, z_half
  ! What turbulence remembers between steps; zeros start it.
  real(wp), dimension(columns, levels) :: tke = 0, mixing_length = 0, regime = 0, qc = 0, flux_factor = 0
  real(wp) :: pbl_height(columns) = 0, stress_x(columns), sigma(levels + 1)
  integer(int32) :: status, step, level, column_status(columns) = -1
  character(len=256) :: message

  call foehn_create(settings, "default", status, message)
  call require()
  call foehn_get_values(settings, values, status, message)
  call require()
  call foehn_set_values(settings, values, status, message)
  call require()
  sigma = [(1 - (real(levels - level, wp)/levels)**2, level=0, levels)]
  do step = 1, 36
    call foehn_hybrid_levels(settings, foehn_top_first, 0*sigma, sigma, status, message, p_surface=[1.0e5_wp], &
      t=t, q=q, p_half=p_half, p_full=p_full, z_half=z_half, z_full=z_full)
    call require()
    call foehn_coupled_step(settings, foehn_top_first, dt, status, message, u=u, v=v, t=t, q=q, &
      p_half=p_half, p_full=p_full, z_half=z_half, z_full=z_full, &
      t_surface=[270.0_wp], q_surface=[0.0_wp], z0m=[0.1_wp], z0h=[0.01_wp], coriolis=[1.0e-4_wp], &
      sso_stddev=[200.0_wp], sso_slope=[0.01_wp], sso_anisotropy=[1.0_wp], sso_angle=[0.0_wp], &
      sso_stddev_filtered=[50.0_wp], tke=tke, mixing_length=mixing_length, regime=regime, qc=qc, &
      flux_factor=flux_factor, pbl_height=pbl_height, dudt=dudt, dvdt=dvdt, dtdt=dtdt, dqdt=dqdt, stress_x=stress_x, &
      column_status=column_status)
    call require()
    if (any(column_status /= foehn_ok)) error stop 1
    u = u + dt*dudt
    v = v + dt*dvdt
    t = t + dt*dtdt
    q = q + dt*dqdt
  end do
  call foehn_destroy(settings)
  print "(a, f5.3, a)", "A Fortran program for 1.1 gets a stress of ", stress_x, " Pa."
  if (.not. (stress_x(1) > 0.01_wp .and. stress_x(1) < 1 .and. u(1, levels) > 0 .and. u(1, levels) < 5)) error stop 1

contains

  subroutine require()
    if (status == foehn_ok) return
    print "(a)", trim(message)
    error stop 1
  end subroutine require

end program caller
