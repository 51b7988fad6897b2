! Caesium chloride's Madelung constant, which is 1.762675. The module can be copied into a program of your own.
module meshbasis
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    integer(c_int) function meshbasis_ewald_create(plan, cell, coulomb, accuracy) bind(c)
      import
      type(c_ptr), intent(out) :: plan
      real(c_double), intent(in) :: cell(3, 3)  ! Each column is an edge.
      real(c_double), value :: coulomb, accuracy
    end function

    integer(c_int) function meshbasis_ewald_sum(plan, count, x, q, forces, energy, virial, potentials) bind(c)
      import
      type(c_ptr), value :: plan
      integer(c_int), value :: count
      real(c_double), intent(in) :: x(3, *), q(*)
      real(c_double), intent(out), optional :: forces(3, *), energy, virial(3, 3), potentials(*)
    end function

    type(c_ptr) function meshbasis_ewald_message(plan) bind(c)
      import
      type(c_ptr), value :: plan
    end function

    subroutine meshbasis_ewald_destroy(plan) bind(c)
      import
      type(c_ptr), value :: plan
    end subroutine

    integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  subroutine check(status, plan)
    integer(c_int), intent(in) :: status
    type(c_ptr), intent(in) :: plan
    character(kind=c_char), pointer :: message(:)

    if (status == 0) return
    call c_f_pointer(meshbasis_ewald_message(plan), message, [strlen(meshbasis_ewald_message(plan))])
    print *, message
    error stop
  end subroutine
end module

program caesium_chloride
  use meshbasis
  implicit none
  real(c_double), parameter :: cell(3, 3) = reshape([2, 0, 0, 0, 2, 0, 0, 0, 2], [3, 3])
  real(c_double), parameter :: x(3, 2) = reshape([0, 0, 0, 1, 1, 1], [3, 2]), q(2) = [1, -1]
  real(c_double) :: potentials(2)
  type(c_ptr) :: plan
  integer(c_int) :: status

  status = meshbasis_ewald_create(plan, cell, 1d0, 1d-7)
  if (status == 0) status = meshbasis_ewald_sum(plan, 2, x, q, potentials=potentials)
  call check(status, plan)
  print '(a, f9.6)', 'Madelung constant', -sqrt(3d0) * potentials(1)
  call meshbasis_ewald_destroy(plan)
end program
